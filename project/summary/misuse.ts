import type * as t from '@babel/types';
import { MacroError } from '../../core/errors.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { readClass } from '../../core/read/class.ts';
import type { SourceFile } from '../source-file.ts';

/** Every misused macro of a file, as far as one does not hide the next. */
export function findMisuse({ classes }: SourceFile): MacroError[] {
  const errors: MacroError[] = [];
  const placed = new Set<t.Node>();
  const broken: t.Class[] = [];
  for (const node of classes.use.ivar.length > 0 ? classes.sites.keys() : []) {
    try {
      const shape = readClass(node, classes.isIvar, node.superClass ? 'unknown' : 'base');
      for (const call of shape.calls) placed.add(call);
      schedule(shape);
    } catch (error) {
      if (!(error instanceof MacroError)) throw error;
      errors.push(error);
      broken.push(node);
    }
  }
  const isExplained = (call: t.Node): boolean =>
    placed.has(call) || broken.some(({ start, end }) => start! < call.start! && call.end! < end!);
  return [...errors, ...classes.misplaced(isExplained)];
}
