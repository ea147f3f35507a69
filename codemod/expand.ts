import { expandClass, type Expansion } from '../core/expand/class.ts';
import type { Initialiser } from '../core/expand/schedule.ts';
import type { ClassShape } from '../core/read/class.ts';
import { id } from '../core/syntax/build.ts';

/** The plugin's expansion, for a class that needs neither its parent nor an import when it runs. */
export function expandAlone(shape: ClassShape, initialisers: Initialiser[], typed: boolean): Expansion {
  return expandClass(shape, initialisers, {
    typed,
    parent: () => id('_Parent'),
    inheritance: id,
    temporary: String,
    models: id,
  });
}
