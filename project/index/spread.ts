// Follows a class through the project: to its subclasses, and to the code that reaches its prototype.
import type { Project } from '../project.ts';
import { type Flow, type Installation, OWN_EXPORTS } from '../summary/summary.ts';
import type { Importers } from './importers.ts';
import type { IndexedFile, LocatedClass } from './indexed-file.ts';

export interface Spread {
  subclasses: LocatedClass[];
  installations: Installation[];
  /** It reaches code that cannot be followed, which may extend it or change its prototype. */
  isHanded: boolean;
  /**
   * It is passed to a function, as in `mix(Cart)` or `mix(Cart.prototype)`, and not merely stored, as in
   * `[Cart]`.
   */
  isWorkedOn: boolean;
}

export const isExported = ({ flows }: LocatedClass): boolean =>
  flows.some(({ path, to }) => path.length === 0 && to.kind === 'export');

export const isHandedInItsFile = ({ flows }: LocatedClass): boolean =>
  flows.some(({ path, to }) => path.length === 0 && to.kind === 'handed');

export const startsWith = (path: string[], start: string[]): boolean =>
  start.every((name, at) => path[at] === name);

function isUsedByOtherScript(
  name: string,
  file: string,
  { configuration, sources, listing }: Project,
): boolean {
  const uses = ({ path, summary }: IndexedFile): boolean =>
    path !== file && (summary.globals.includes(name) || summary.words.includes(name));
  // Summaries list only capitalised globals, so any other name must be taken to be in use.
  return (
    !configuration.around(file).inModulePackage &&
    (!/^[A-Z]/.test(name) || sources.someWith(name, listing, uses))
  );
}

export function findSpread(start: LocatedClass, project: Project, importers: () => Importers): Spread {
  const spread: Spread = { subclasses: [], installations: [], isHanded: false, isWorkedOn: false };
  const { sources } = project;
  const seen = new Set<string>();

  /**
   * `place` is where the class is within the value that `flows` are about: `['Cart']` in a module that exports
   * it so.
   */
  const follow = (file: string, flows: Flow[], place: string[]): void => {
    for (const { path, to } of flows) {
      if (!startsWith(place, path)) continue;
      const rest = place.slice(path.length);
      if (to.kind === 'export') {
        if (!to.isStar || rest.length > 0) followExport(file, [...to.as, ...rest]);
      } else if (to.kind === 'global') {
        spread.isHanded ||= isUsedByOtherScript(to.name, file, project);
      } else if (to.kind === 'handed' || (to.kind === 'indexed' && rest.length > 0)) {
        spread.isHanded = true;
        spread.isWorkedOn ||= to.kind === 'handed' && Boolean(to.isWorkedOn) && rest.length === 0;
      } else if (rest.length === 0 && to.kind === 'member') {
        spread.installations.push(to);
      } else if (rest.length === 0 && to.kind === 'subclass') {
        spread.subclasses.push(sources.fileAt(file).classes.get(to.start)!);
      }
    }
  };

  const followExport = (file: string, place: string[]): void => {
    const key = [file, ...place].join('\0');
    // Namespaces that export each other would nest for ever.
    if (seen.has(key) || place.length > 8) return;
    seen.add(key);
    const { packageName, packageFolder } = project.configuration.around(file);
    const isWorkspaceMember = packageName !== undefined && packageFolder !== project.root;
    spread.isHanded ||=
      !project.files.has(file) || (isWorkspaceMember && importers().importsBuilt(packageName));
    for (const { path, specifier } of [{ path: file, specifier: OWN_EXPORTS }, ...importers().of(file)]) {
      const importer = sources.fileAt(path);
      spread.isHanded ||= importer.summary.isOpaque;
      follow(path, importer.importOf(specifier)?.flows ?? [], place);
    }
  };

  follow(start.path, start.flows, []);
  return spread;
}
