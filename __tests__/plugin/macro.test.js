const { build, ENVS, IMPORT, run } = require('../support/program.js');

describe.each(ENVS)('the macro in %s', (env) => {
  const logged = (code, settings) => {
    const result = run(IMPORT + code, { env, ...settings });
    expect(result.warnings).toEqual([]);
    return result.logged;
  };

  test('ivar() declares without setting', () => {
    expect(logged(`class A { side = ivar(); get() { return this.side; } } log('side' in new A());`)).toEqual([
      false,
    ]);
  });

  test('a value is worked out for each instance', () => {
    const [a, b] = logged(`class A { list = ivar({ value: [] }); } log(new A().list, new A().list);`);
    expect(a).toEqual([]);
    expect(a).not.toBe(b);
  });

  test('a factory gets the name, in every way of writing one', () => {
    expect(
      logged(`const shout = (name) => name + '!';
        class A {
          a = ivar({ factory: (name) => name });
          b = ivar({ factory: shout });
          c = ivar({ factory(name) { return this.a + name; } });
          d = ivar.arg({ factory: shout });
        }
        log({ ...new A() }, new A(1).d);`),
    ).toEqual([{ a: 'a', b: 'b!', c: 'ac', d: 'd!' }, 1]);
  });

  test.each([
    ['ivar.arg()', '7'],
    ["ivar({ init: 'arg' })", '7'],
    ["ivar({ init: 'positional' })", '7'],
    ['ivar.kwarg()', '{ x: 7 }'],
    ["ivar({ init: 'kwarg' })", '{ x: 7 }'],
    ["ivar({ init: 'keyword' })", '{ x: 7 }'],
  ])('%s is set from %s', (macro, args) => {
    expect(logged(`class A { x = ${macro}; } log(new A(${args}).x, Object.keys(new A()));`)).toEqual([
      7,
      ['x'],
    ]);
  });

  test('a default replaces undefined alone', () => {
    expect(
      logged(`class A { a = ivar.arg({ value: 1 }); b = ivar.kwarg({ value: 2 }); }
        for (const v of [undefined, null, 0]) log(Object.values(new A(v, { b: v })));`),
    ).toEqual([
      [1, 2],
      [null, null],
      [0, 0],
    ]);
  });

  test('a default runs as a default parameter does, unless it uses this', () => {
    expect(
      logged(`const say = (word) => (log(word), word);
        class Base { constructor() { say('super'); } }
        class A extends Base {
          a = ivar({ value: say('value') });
          b = ivar.arg({ value: say('late ' + this.a) });
          c = ivar.arg({ value: say('early') });
          d = ivar.kwarg({ value: say('early kwarg') });
          constructor(b, c, options) { say('body'); super(); }
        }
        new A(); log('--'); new A(1, 2, { d: 3 });`),
    ).toEqual([
      'early',
      'early kwarg',
      'body',
      'super',
      'value',
      'late value',
      '--',
      'body',
      'super',
      'value',
    ]);
  });

  test('from names the parameter or key', () => {
    expect(
      logged(`class A {
          _id = ivar.arg({ from: 'id' });
          kind = ivar.kwarg({ from: 'data-kind' });
          #secret = ivar.kwarg();
          constructor(first, id) {}
          get secret() { return this.#secret; }
        }
        const a = new A(0, 1, { 'data-kind': 2, secret: 3 });
        log({ ...a }, a.secret);`),
    ).toEqual([{ _id: 1, kind: 2 }, 3]);
  });

  test('reader, writer and accessor open a private ivar', () => {
    expect(
      logged(`class A {
          #r = ivar.kwarg({ reader: true });
          #w = ivar.kwarg({ writer: true });
          #both = ivar({ value: 3, accessor: true });
          peek() { return this.#w; }
        }
        const a = new A({ r: 1, w: 2 });
        a.w = 20; a.both++;
        log(a.r, Reflect.set(a, 'r', 9), a.w, a.peek(), a.both, Object.keys(a));`),
    ).toEqual([1, false, undefined, 20, 4, []]);
  });

  test('a static block declares several names', () => {
    expect(
      logged(`class A {
          static { ivar('a', 'b', { value: [] }); log('kept'); ivar.arg('c', 'd'); }
          static { ivar('e'); ivar('#f', { init: 'kwarg', reader: true }); }
        }
        const a = new A(1, 2, { f: 3 });
        log({ ...a }, a.a === a.b, a.f);`),
    ).toEqual(['kept', { a: [], b: [], c: 1, d: 2 }, false, 3]);
  });

  test('ivars and plain fields start in source order', () => {
    const [a, name] = logged(`class A {
        kind = 'rect'; w = ivar.arg(); bare; h = ivar.arg(); area = this.w * this.h; #half = this.area / 2;
        onClick = () => this.#half; last = ivar({ value: this.onClick() });
      }
      const a = new A(2, 3); log(Object.entries({ ...a, onClick: 0 }), a.onClick.name);`);
    expect(a).toEqual([
      ['kind', 'rect'],
      ['w', 2],
      ['bare', undefined],
      ['h', 3],
      ['area', 6],
      ['onClick', 0],
      ['last', 3],
    ]);
    expect(name).toBe('onClick');
  });

  test('an ivar is assigned, unless a plain public field follows it', () => {
    const result = run(
      `${IMPORT} class Base { set level(v) { log('setter ' + v); } }
        class Assigned extends Base { level = ivar.arg(); #other = 1; }
        class Defined extends Base { level = ivar.arg(); other = 1; }
        log(Object.keys(new Assigned(1)), Object.keys(new Defined(2)));`,
      { env },
    );
    expect(result.logged).toEqual(['setter 1', [], ['level', 'other']]);
    expect(result.warnings).toEqual(
      env === 'production' ? [] : [expect.stringContaining('hides an inherited')],
    );
  });

  test('a field that moves still sees what it inherits, and is still defined', () => {
    expect(
      logged(`class Base { items = [1]; set tail(v) { log('setter'); } }
        class A extends Base { n = ivar.arg(); items = [...this.items, this.n]; tail = 0; }
        class B { n = ivar.arg(); run = this.run.bind(this); run() { return this.n; } }
        const { run } = new B(5);
        log(Object.entries(new A(2)), run());`),
    ).toEqual([
      [
        ['items', [1, 2]],
        ['n', 2],
        ['tail', 0],
      ],
      5,
    ]);
  });

  test('a computed key is worked out once', () => {
    expect(
      logged(`let count = 0; const fixed = 'f';
        class A { n = ivar.arg(); ['k' + count++] = this.n + 1; [fixed] = this.n + 2; }
        new A(0); log({ ...new A(1) }, count);`),
    ).toEqual([{ n: 1, k0: 2, f: 3 }, 1]);
  });

  test('no parameter or local captures a moved initialiser', () => {
    expect(
      logged(`const size = 'outer size', local = 'outer local', block = 'outer block', name = 'outer name';
        class A extends Object {
          a = ivar({ value: [size, local, block, name] });
          name = ivar.arg();
          size = ivar.arg();
          b = size;
          constructor(size) {
            const local = 'inner';
            { const block = 'inner', size = 'shadow'; super(); log({ block, size }); }
            log({ local, size, name });
          }
        }
        log({ ...new A(1, 2) });`),
    ).toEqual([
      { block: 'inner', size: 'shadow' },
      { local: 'inner', size: 1, name: 'outer name' },
      { a: ['outer size', 'outer local', 'outer block', 'outer name'], name: 2, size: 1, b: 'outer size' },
    ]);
  });

  test('reserved words, odd names and new.target', () => {
    expect(
      logged(`class A {
          default = ivar.arg(); 'my-key' = ivar.kwarg(); arguments = ivar.kwarg({ value: 3 });
          target = ivar({ value: new.target });
          constructor() { 'use strict'; }
        }
        log({ ...new A(1, { 'my-key': 2 }) });`),
    ).toEqual([{ default: 1, 'my-key': 2, arguments: 3, target: undefined }]);
  });

  test('every super() is followed', () => {
    expect(
      logged(`class Base { constructor(how) { this.how = how; } }
        class A extends Base {
          list = ivar({ value: [] });
          constructor(how) {
            const viaArrow = () => super('arrow');
            if (how === 0) super('branch');
            else if (how === 1) log(viaArrow() === this);
            else switch (how) { case 2: super('case'); break; default: { try { super('try'); } finally {} } }
            class Inner extends Base { constructor() { super('inner'); } }
            this.list.push(Object.keys(new Inner()));
          }
        }
        for (const how of [0, 1, 2, 3]) log(JSON.stringify(new A(how)));`),
    ).toEqual(
      ['branch', true, 'arrow', 'case', 'try'].map(
        (how) => how === true || `{"how":"${how}","list":[["how"]]}`,
      ),
    );
  });

  test('class expressions, nested classes and a default export', () => {
    const { exports, logged: values } = run(
      `${IMPORT} const A = class { inner = ivar({ value: new (class { x = ivar.arg({ value: 1 }); })() }); };
       export default class { y = ivar.arg(); }
       log(A.name, new A().inner.x);`,
      { env },
    );
    expect([...values, new exports.default(2).y]).toEqual(['A', 1, 2]);
  });

  test.each([
    ["import { ivar as iv } from 'ivar-codemod';", 'iv'],
    ["import * as all from 'ivar-codemod';", 'all.ivar'],
    ["const { ivar } = require('ivar-codemod');", 'ivar'],
    ["const { ivar: iv } = require('ivar-codemod');", 'iv'],
    ["const all = require('ivar-codemod');", "all['ivar']"],
    ["const iv = require('ivar-codemod').ivar;", 'iv'],
    ["const all = require('ivar-codemod'), { ivar } = all;", 'ivar'],
    ['', "require('ivar-codemod').ivar"],
  ])('is known by its binding: %s %s', (head, name) => {
    const code = `${head} class A { x = ${name}.arg(); } log(new A(1).x);`;
    expect(run(code, { env }).logged).toEqual([1]);
    expect(build(code, { env: 'production' }).code).not.toContain('ivar-codemod');
  });

  test('is never known by its spelling', () => {
    expect(
      logged(`function make(ivar) { return new (class { x = ivar(); })(); } log(make(() => 'mine').x);`),
    ).toEqual(['mine']);
  });

  test('works in TypeScript', () => {
    expect(
      logged(
        `abstract class Shape { constructor(public color: string) {} abstract area: number; }
         class Rect extends Shape {
           readonly w: number = ivar.arg();
           private h = ivar.arg<number>({ value: 3 }) as number;
           declare note: string;
           area: number = this.w * this.h;
           constructor(color: string, w: number, h?: number);
           constructor(color: string, _w?: number) { super(color); }
         }
         log(Object.entries(new Rect('red', 2)));`,
        { file: 'main.ts' },
      ),
    ).toEqual([
      [
        ['color', 'red'],
        ['w', 2],
        ['h', 3],
        ['area', 6],
      ],
    ]);
  });

  test('works in Flow', () => {
    const code = `class A { +x: number = (ivar.arg(): number); y: string = 'y'; } log(Object.entries(new A(1)));`;
    expect(logged(code, { presets: ['@babel/preset-flow'] })).toEqual([
      [
        ['x', 1],
        ['y', 'y'],
      ],
    ]);
  });
});

test('the macro says how to add the plugin when it runs uncompiled', () => {
  for (const macro of ['ivar', 'ivar.arg', 'ivar.kwarg', 'ivar.checked']) {
    expect(() => run(`const { ivar } = require('ivar-codemod'); ${macro}();`, { unbuilt: true })).toThrow(
      /plugins: \['ivar-codemod\/plugin'\]/,
    );
  }
});
