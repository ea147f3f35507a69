import type * as t from '@babel/types';
import { MacroError } from '../../core/errors.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { type ClassShape, readClass } from '../../core/read/class.ts';
import { placeOf } from '../file-error.ts';
import type { SourceFile } from '../source-file.ts';
import type { Misuse } from './summary.ts';

/**
 * Reads the macros of every class. There are no `shapes` if some class cannot be read. `misuse` has the first
 * error of each class, and each macro that stands where none may.
 */
export function readMacros({ classes, text }: SourceFile): { shapes?: ClassShape[]; misuse: Misuse[] } {
  const shapes: ClassShape[] = [];
  const errors: MacroError[] = [];
  const broken: t.Class[] = [];
  for (const node of classes.sites.keys()) {
    try {
      // The parent is taken as unknown: only this class's macros are checked, and a run may be rewriting the
      // parent.
      shapes.push(readClass(node, classes.isIvar, node.superClass ? 'unknown' : 'base'));
      if (shapes.at(-1)!.calls.size > 0) schedule(shapes.at(-1)!);
    } catch (error) {
      if (!(error instanceof MacroError)) throw error;
      errors.push(error);
      broken.push(node);
    }
  }
  const placed = new Set(shapes.flatMap(({ calls }) => [...calls]));
  const isExplained = (call: t.Node): boolean =>
    placed.has(call) || broken.some(({ start, end }) => start! < call.start! && call.end! < end!);
  const misuse = [...errors, ...classes.misplaced(isExplained)].map(({ code, node, message }) => ({
    code,
    name: text.slice(node.start!, node.end!),
    ...placeOf(node),
    message,
  }));
  return { shapes: shapes.length === classes.sites.size ? shapes : undefined, misuse };
}
