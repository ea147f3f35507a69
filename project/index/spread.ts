// Follows a class through the project: to its subclasses, and to the code that reaches its prototype.
import type { Project } from '../project.ts';
import type { Flow } from '../summary/flows.ts';
import type { Importers } from './importers.ts';
import type { Installation } from '../summary/installations.ts';
import { readMentions } from './mentions.ts';
import type { ClassOutline } from '../summary/outline.ts';

export interface Spread {
  subclasses: ClassOutline[];
  installations: Installation[];
  /** It reaches code that cannot be followed, which may extend it or change its prototype. */
  isHanded: boolean;
  /** That code is a function which gets the class or its prototype, as one that mixes members in does. */
  isWorkedOn: boolean;
}

export const isExported = ({ flows }: ClassOutline): boolean =>
  flows.some(({ path, to }) => path.length === 0 && to.kind === 'export');

export const isHandedInItsFile = ({ flows }: ClassOutline): boolean =>
  flows.some(({ path, to }) => path.length === 0 && to.kind === 'handed');

export const startsWith = (path: string[], start: string[]): boolean =>
  start.every((name, at) => path[at] === name);

export function findSpread(start: ClassOutline, project: Project, importers: () => Importers): Spread {
  const spread: Spread = { subclasses: [], installations: [], isHanded: false, isWorkedOn: false };
  const seen = new Set<string>();

  /** The class lies at `place` in the source of `flows`. */
  const follow = (file: string, flows: Flow[], place: string[]): void => {
    for (const { path, to } of flows) {
      if (!startsWith(place, path)) continue;
      const rest = place.slice(path.length);
      if (to.kind === 'export') {
        if (!to.isStar || rest.length > 0) followExport(file, [...to.as, ...rest]);
      } else if (to.kind === 'global') {
        const uses = (text: string): boolean => text.includes(to.name) && !text.includes(`class ${to.name} `);
        spread.isHanded ||= project.listing.some((other) => other !== file && uses(project.textOf(other)));
      } else if (to.kind === 'handed' || (to.kind === 'indexed' && rest.length > 0)) {
        spread.isHanded = true;
        spread.isWorkedOn ||= to.kind === 'handed' && Boolean(to.isWorkedOn) && rest.length === 0;
      } else if (rest.length === 0 && to.kind === 'member') {
        spread.installations.push(to);
      } else if (rest.length === 0 && to.kind === 'subclass') {
        const subclass = project.classesIn(file)?.get(to.start);
        if (subclass) spread.subclasses.push(subclass);
        else spread.isHanded = true;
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
    for (const { path, specifier } of importers().of(file)) {
      if (!project.fromText(path, readMentions).mayPassOn(specifier, place)) continue;
      const imports = project.importsOf(path);
      if (imports) follow(path, imports.get(specifier) ?? [], place);
      else spread.isHanded = true;
    }
  };

  follow(start.path, start.flows, []);
  return spread;
}
