// Tells an item that moves within a list from a new one. In `list[1] = list[0]` the item has been cast already,
// and only the read shows that.
import { ownOf } from '../data/input.ts';

export class Reads {
  /** By item, how often it may yet be written back. */
  private readonly left = new Map<unknown, number>();
  private probed?: PropertyKey;

  constructor(private readonly list: unknown[]) {}

  /**
   * Records a `has` trap. A built-in such as `Array.prototype.unshift.call(list, 1)` tests each index before reading
   * it.
   */
  probe(key: PropertyKey): void {
    this.probed = key;
  }

  /**
   * Records a read. `Array.prototype.unshift.call(list, 1)` on `[1]` writes 1 twice: the moved item, then a new one
   * that needs its cast. So a built-in's read allows one write back, and any other read allows many.
   */
  note(key: PropertyKey): void {
    const item = key === 'length' ? undefined : ownOf(this.list, key as string);
    const writes = key === this.probed ? 1 : Infinity;
    if (item !== undefined) this.left.set(item, (this.left.get(item) ?? 0) + writes);
    this.probed = undefined;
  }

  isMoved(item: unknown): boolean {
    const left = this.left.get(item);
    if (left) this.left.set(item, left - 1);
    return Boolean(left);
  }

  keepOnly(items: object): void {
    const present = new Set(Object.values(items));
    for (const item of this.left.keys()) if (!present.has(item)) this.left.delete(item);
  }
}
