import { expandClass, type Expansion } from '../plugin/expand/class.ts';
import type { Turn } from '../plugin/expand/schedule.ts';
import type { ClassShape } from '../plugin/read/class.ts';
import { id } from '../plugin/syntax/build.ts';

/** The plugin's expansion, for a class that needs neither its parent nor an import when it runs. */
export function expandAlone(shape: ClassShape, turns: Turn[], typed: boolean): Expansion {
  return expandClass(shape, turns, { typed, parent: () => id('_Parent'), inheritance: id, models: id });
}
