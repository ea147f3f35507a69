import { ivar } from 'ivar-codemod';

export class Order {
  id = ivar.arg();
  extras = ivar.kwarg({ value: [] });

  count() {
    return this.extars.length;
  }
}
