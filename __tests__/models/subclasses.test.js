// A subclass without model options is compiled to plain assignments.
const { ENVS, run } = require('../support/program.js');

const IMPORTS = "import { ivar } from 'ivar-codemod'; export * from 'ivar-codemod/models';";
const BASE = `export class Base {
  static { ivar.model({ readonly: true }); }
  at = ivar.arg({ cast: (n) => n * 10, value: 1 });
  a = ivar.kwarg({ cast: (n) => n * 10, value: 1, required: true });
}`;

describe.each(ENVS.flatMap((env) => ['the same', 'another'].map((file) => [env, file])))(
  'in %s, with its parent in %s file',
  (env, file) => {
    const subclass = (body) => {
      const parent = file === 'another' ? "import { Base } from './base.js';" : BASE;
      const files = {
        'main.js': `${IMPORTS} ${parent} export class Sub extends Base { ${body} }`,
        'base.js': IMPORTS + BASE,
      };
      return run(files, { env, models: true }).exports;
    };

    test.each([
      'constructor(at, options) { super(at, options); /* was: this.a = 0 */ }',
      'constructor(at, options) { super(at, options); if (this.a > 100) this.a = 100; }',
      'constructor(at, options) { super(at, options); this.reset = () => { this.a = 0; }; }',
      'b = ivar.kwarg(); reset() { this.a = 0; }',
    ])('the text of a constructor says nothing: %s', (body) => {
      const { Sub, accept } = subclass(body);
      expect(accept(Sub, {})).toEqual({ value: { at: 10, a: 10 }, errors: [] });
      for (const value of [9, 10]) expect(() => (new Sub().a = value)).toThrow('read-only');
      expect(() => (new Sub().at = 9)).toThrow('read-only');
    });

    test.each([
      ['a = ivar.kwarg({ value: 2 });', 20],
      ['a = ivar.kwarg();', 10],
      ['a = ivar.kwarg({ value: 2 }); constructor(options) { super(undefined, options); }', 20],
    ])('it may declare a kwarg again: %s', (body, initial) => {
      const { Sub, accept } = subclass(body);
      const make = (options) =>
        body.includes('constructor') ? new Sub(options) : new Sub(undefined, options);
      const made = [{}, { a: 3 }].flatMap((data) => [make(data), make(accept(Sub, data).value)]);
      expect(made.map(({ a }) => a)).toEqual([initial, initial, 30, 30]);
      expect(() => (made[0].a = 4)).toThrow('read-only');
    });

    test.each([
      ['at = ivar.arg({ value: 2 });', 20],
      ['at = ivar.arg();', 10],
    ])('it may declare a positional ivar again: %s', (body, initial) => {
      const { Sub } = subclass(body);
      expect([new Sub().at, new Sub(3).at]).toEqual([initial, 30]);
      expect(() => (new Sub().at = 4)).toThrow('read-only');
    });

    test('as an ivar that is no argument, in another file, it has to be a model', () => {
      const { Sub } = subclass(
        `${file === 'another' ? 'static { ivar.model(); }' : ''} a = ivar({ value: 2 });`,
      );
      expect(new Sub().a).toBe(20);
      expect(() => (new Sub().a = 4)).toThrow('read-only');
    });
  },
);
