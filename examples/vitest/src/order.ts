import { ivar } from 'ivar-codemod';

export class Order {
  id: number = ivar.arg();
  extras: string[] = ivar.kwarg({ value: [] });

  count(): number {
    return this.extars.length;
  }
}
