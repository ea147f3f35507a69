import { chainOf, type Class, watchers } from './chain.ts';
import type { Finding, Place } from './finding.ts';
import { isSetting, unpackReference } from './references.ts';
import type { DeclarationKind } from './source.ts';

export interface Manifest {
  name: string;
  file: string;
  /** Of the class and its ancestors. Plain fields have the kind `field`, and `ivar.arg(1)` has a `position`. */
  declarations: (Place & { name: string; kind: DeclarationKind; position?: number })[];
  /** The keys of the first instance; empty until there is one. */
  captured: string[];
  /** Of the class and its ancestors. */
  references: (Place & { name: string; access: 'read' | 'write' })[];
  /** The references that the class's rule reports. */
  unknown: Finding[];
}

/** What the check knows of a class, as plain data. Undefined if the class was not instrumented. */
export function manifestOf(type: Class): Manifest | undefined {
  const watcher = watchers.get(type?.prototype);
  if (!watcher) return undefined;
  const sources = [...chainOf(type.prototype).reverse(), watcher].map(({ source }) => source);
  return {
    name: watcher.source.name,
    file: watcher.source.file,
    declarations: sources.flatMap(({ file, declarations = [] }) =>
      declarations.map(([name, kind, line, column, , position]) => ({
        name,
        kind,
        file,
        line,
        column,
        ...(position !== undefined && { position }),
      })),
    ),
    captured: [...(watcher.captured ?? [])],
    references: sources.flatMap(({ file, references }) =>
      references
        .map(unpackReference)
        .filter(({ line }) => line)
        .map(
          (one) =>
            ({
              name: one.name,
              access: isSetting(one) ? 'write' : 'read',
              file,
              line: one.line,
              column: one.column,
            }) as const,
        ),
    ),
    unknown: [...watcher.asked, ...watcher.findings]
      .filter(({ code }) => code === 'unknown-ivar')
      .map((found) => ({ ...found })),
  };
}
