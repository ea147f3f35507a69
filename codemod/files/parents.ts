// To eject a subclass that extends its parent's signature, that signature has to be found across files.
import { existsSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type * as t from '@babel/types';
import { bequest, type Inherited } from '../../core/read/signature.ts';
import { isClass, isDecorated } from '../../core/syntax/members.ts';
import { topLevelClasses } from '../find/classes.ts';
import { readMacros } from '../find/macros.ts';
import { type Import, type ModuleLinks, readLinks } from '../find/modules.ts';
import { Source } from '../text/source.ts';
import { EXTENSIONS } from '../../project/files/discover.ts';

function resolveFile(importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  const endings = EXTENSIONS.flatMap((extension) => [`.${extension}`, `/index.${extension}`]);
  const candidates = [path, path.replace(/js(x?)$/, 'ts$1'), ...endings.map((ending) => path + ending)];
  const files = [...new Set(candidates)].filter(
    (candidate) => existsSync(candidate) && statSync(candidate).isFile(),
  );
  // With two that fit, only the bundler knows which is meant.
  return files.length === 1 ? files[0] : undefined;
}

export class Parents {
  private readonly known = new Map<string, Inherited | undefined>();

  constructor(private readonly textOf: (path: string) => string) {}

  /** What the classes of `source` inherit from each name that it imports and extends. */
  importedBy(
    source: Source,
    { imports }: ModuleLinks = readLinks(source.ast.program),
  ): Record<string, Inherited> {
    const extended = new Set(source.text.match(/(?<=\bextends\s+)[\w$]+/g));
    const used = [...imports].filter(([local]) => extended.has(local));
    return Object.fromEntries(
      used.map(([local, link]) => [local, this.follow(source.path, link) ?? 'unknown']),
    );
  }

  /** Gives nothing if the module has no such export. */
  private follow(importer: string, { from, name }: Import): Inherited | undefined {
    if (isBuiltin(from)) return 'plain';
    const path = resolveFile(importer, from);
    if (!path) return 'unknown';
    const key = `${path}\0${name}`;
    if (!this.known.has(key)) {
      // This stands while the export is looked up, and so ends a cycle of imports.
      this.known.set(key, 'unknown');
      this.known.set(key, this.exportOf(new Source(path, this.textOf(path)), name));
    }
    return this.known.get(key);
  }

  private exportOf(source: Source, name: string): Inherited | undefined {
    const links = readLinks(source.ast.program);
    const given = links.exports.get(name);
    if (!given) return links.everything.map((from) => this.follow(source.path, { from, name })).find(Boolean);
    const target =
      typeof given === 'string' ? (links.imports.get(given) ?? topLevelClasses(source).get(given)) : given;
    if (target && 'from' in target) return this.follow(source.path, target);
    if (!target || !isClass(target as t.Node) || isDecorated(target)) return 'unknown';
    const { signature, constructorNode } = readMacros(source, this.importedBy(source, links)).shapes.get(
      target,
    )!;
    return bequest(signature, constructorNode);
  }
}
