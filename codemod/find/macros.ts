import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { findPackageUse, PACKAGE, type PackageUse } from '../../core/read/package.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { findClasses, readClasses } from '../../core/read/file.ts';
import type { Inherited } from '../../core/read/signature.ts';
import type { Source } from '../text/source.ts';
import { classNameOf } from './classes.ts';

export interface Macros {
  use: PackageUse;
  /** Inner classes first. */
  shapes: Map<t.Node, ClassShape>;
  names: Map<t.Node, string>;
}

/** The macros that a file has already. Babel's traversal is loaded and run only for such files. */
export function findMacros(source: Source, imported?: Record<string, Inherited>): Macros | undefined {
  return source.text.includes(PACKAGE) ? readMacros(source, imported) : undefined;
}

/** `imported` tells what is inherited from the names that the file imports. */
export function readMacros({ ast, text }: Source, imported?: Record<string, Inherited>): Macros {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const traverse = (require('@babel/traverse') as typeof import('@babel/traverse')).default;
  let macros: Macros | undefined;
  traverse(ast, {
    Program(program: NodePath<t.Program>) {
      const use = findPackageUse(program, text);
      const classes = findClasses(program, text);
      const shapes = readClasses(classes, use.ivar, new Map(Object.entries(imported ?? {})));
      macros = {
        use,
        shapes: new Map(classes.map(({ node }) => [node, shapes.get(node)!])),
        names: new Map(classes.map(({ node, parent }) => [node, classNameOf(node, parent)])),
      };
      program.stop();
    },
  });
  return macros!;
}
