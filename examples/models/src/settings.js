import { ivar } from 'ivar-codemod';

export class Oven {
  heat = ivar.kwarg({
    cast: 'integer',
    value: 250,
    validate: (heat) => heat <= 500,
    desc: 'In degrees Celsius.',
  });
}

export class Settings {
  static {
    ivar.model({ envPrefix: 'SHOP', unknown: 'raise' });
  }

  name = ivar.kwarg({ cast: 'string', required: true, desc: 'On the receipt.' });
  size = ivar.kwarg({ allowed: ['small', 'large'], value: 'small' });
  maxOrders = ivar.kwarg({ cast: 'integer', env: true, value: 20 });
  delivers = ivar.kwarg({ cast: 'boolean', value: true });
  opened = ivar.kwarg({ cast: 'time' });
  toppings = ivar.kwarg({ cast: ['string'], value: [] });
  oven = ivar.kwarg({ component: Oven });
}
