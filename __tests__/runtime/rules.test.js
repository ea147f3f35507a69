const { suggest } = require('../../runtime/suggest.ts');
const { IMPORT, reported, run } = require('../support/program.js');

const findings = (members, settings) => reported(run(`${IMPORT} class A { ${members} } new A();`, settings));

test('a typo is reported with its place before the faulty line runs', () => {
  const code = `class Order {\n  constructor() { this.extras = []; }\n  count() { return this.extars.length; }\n}\nnew Order(); new Order();`;
  expect(run(code, { file: 'src/order.js' }).warnings).toEqual([
    'src/order.js:3:25: warning: unknown instance variable this.extars. Did you mean: this.extras?',
  ]);
  expect(run(code, { env: 'production' }).warnings).toEqual([]);
});

describe('references', () => {
  test.each([
    'm() { return this.gone; }',
    'm() { return this?.gone; }',
    "m() { return this['gone']; }",
    'm() { const { gone } = this; }',
    'm() { let x; ({ gone: x } = this); }',
    'm() { const self = this; return function () { return self.gone; }; }',
    'm() { return () => () => this.gone(); }',
    'm(x = this.gone) {}',
    'get g() { return this.gone; }',
    '#m() { return this.gone; }',
    'f = () => this.gone;',
    'f = this.gone;',
    'v = ivar({ factory: () => this.gone });',
    'constructor() { void this.gone; }',
    'm() { return { [this.gone]() {} }; }',
    'm() { this.gone += 1; }',
    'm() { this.gone++; }',
    'm() { return function () { return this.gone; }.bind(this); }',
    'm(list) { list.forEach(function () { this.gone(); }, this); }',
  ])('%s', (member) => expect(findings(member)).toEqual(['gone']));

  test.each([
    'static m() { return this.gone; }',
    'static f = () => this.gone;',
    'static { this.gone; }',
    'm() { return function () { return this.gone; }; }',
    'm() { const self = this; function f() { return this.gone; } }',
    'm() { return { f() { return this.gone; }, get g() { return this.gone; } }; }',
    'm() { return class { f = this.gone; g() { return this.gone; } }; }',
    'm(other) { let self = this; self = other; return self.gone; }',
    'm() { const self = this; return (self) => self.gone; }',
    'm(key) { return this[key]; }',
  ])('not: %s', (member) => expect(findings(member, { options: { strict: true } })).toEqual([]));

  test("TypeScript's members count as declarations", () => {
    const code = `abstract class B { abstract a: number; abstract f(): void; g?(): void; m() { return [this.a, this.f, this.g]; } }
      class A extends B { declare d: string; o?: string; constructor(private p?: number) { super(); }
        n() { return [this.d, this.o, this.p, (this as any).gone, this!.lost]; } }
      new A();`;
    expect(
      reported(
        run(code, {
          file: 'a.ts',
          presets: [['@babel/preset-typescript', { allowDeclareFields: true }]],
          options: { strict: true },
        }),
      ),
    ).toEqual(['gone', 'lost']);
  });
});

describe('the quiet rule', () => {
  test.each([
    'if (this.hook) this.hook();',
    'this.hook?.();',
    'return this.hook ?? 1;',
    'return this.hook && this.hook();',
    "if (typeof this.hook === 'function') this.hook();",
    "if ('hook' in this) this.hook();",
    'if (this.hook !== undefined) this.hook();',
    'if (x && this.hook) this.hook();',
    "if (Object.hasOwn(this, 'hook')) this.hook();",
    'const { hook = 1 } = this;',
  ])('passes a name that is tested, unless a known one is close: %s', (body) => {
    expect(findings(`m(x) { ${body} }`)).toEqual([]);
    expect(findings(`hooks = () => {}; m(x) { ${body} }`)).toEqual(['hook>hooks']);
    expect(findings(`m(x) { ${body} }`, { options: { strict: true } })).toEqual(['hook']);
  });

  test.each([
    'this.later = 1;',
    'this.later ??= 1;',
    '[this.later] = [1];',
    '({ a: this.later = 1 } = {});',
    'for (this.later of []);',
    'Object.assign(this, { later: 1 });',
    "Object.defineProperty(this, 'later', {});",
  ])('passes a name that something sets: %s', (body) => {
    expect(findings(`set() { ${body} } m() { return this.later; }`)).toEqual([]);
  });

  test('passes a name behind a test for another that the class lacks', () => {
    const body = 'm() { if (this.isMesh) return this.geometry; return this.isLine && this.points; }';
    expect(findings(body)).toEqual([]);
    expect(findings(`isMesh = true; ${body}`)).toEqual(['geometry']);
    expect(findings(`point = 1; ${body}`)).toEqual(['points>point']);
  });

  test('reports a write that is never read only if a known name is close', () => {
    expect(findings('count = 0; m() { this.cuont = 1; this.other = 1; }')).toEqual(['cuont>count']);
    expect(findings('count = 0; m() { this.cuont ??= 1; }')).toEqual(['cuont>count']);
    expect(findings('count = 0; m() { this.counts = 1; return this.counts; }')).toEqual([]);
  });

  test('sees the real object: Object.assign, mixins and a parent that the plugin never saw', () => {
    const files = {
      'main.js': `const { Base } = require('./node_modules/base.js');
        class A extends Base {
          constructor(options) { super(); Object.assign(this, options); this.done = 1; }
          m() { return [this.given, this.mixed(), this.mixedState, this.fromBase, this.connection, this.inherited, this.gone]; }
        }
        Object.assign(A.prototype, { mixed() { this.mixedState = 1; } });
        new A({ given: 1 });`,
      'node_modules/base.js': `exports.Base = class { fromBase = 1; inherited() { return this.notChecked; } open() { this.connection = 1; } };`,
    };
    expect(reported(run(files))).toEqual(['gone>done']);
  });

  test('waits for the outermost constructor, and checks the ancestors once', () => {
    const result = run(`class Base { m() { return this.kind + this.gone; } }
      class A extends Base { constructor() { super(); this.kind = 1; } }
      class B extends Base { kind = 2; }
      new A(); new B();`);
    expect(reported(result)).toEqual(['gone']);
  });
});

describe('the strict rule', () => {
  const SLOPPY = 'm() { this.cache = 1; return this.cache; }';

  test('reports every unknown name', () => {
    expect(findings(`static { ivar.checked(); } ${SLOPPY}`)).toEqual(['cache']);
    expect(findings(`constructor() { checkIvars(this); } ${SLOPPY}`)).toEqual(['cache']);
    expect(findings(SLOPPY, { options: { strict: true } })).toEqual(['cache']);
    expect(findings(SLOPPY)).toEqual([]);
  });

  test('knows declarations and added names', () => {
    expect(findings(`static { ivar.checked(); } cache = ivar(); ${SLOPPY}`)).toEqual([]);
    expect(findings(`static { ivar.checked({ add: ['cache'] }); } ${SLOPPY}`)).toEqual([]);
    expect(
      findings(`static names = ['cache']; static { ivar.checked({ add: this.names }); } ${SLOPPY}`),
    ).toEqual([]);
    expect(
      findings(
        `constructor() { checkIvars(this, { add: ['cache'] }); } ${SLOPPY} n() { return this.cache; }`,
      ),
    ).toEqual([]);
  });

  test('is inherited', () => {
    const code = `${IMPORT} class Base { static { ivar.checked({ add: ['a'] }); } } class A extends Base { m() { this.a = this.b = 1; } } new A();`;
    expect(reported(run(code))).toEqual(['b']);
  });

  test('checkIvars checks at that point', () => {
    expect(findings(`constructor() { this.a = 1; checkIvars(this); this.late = 1; }`)).toEqual(['late']);
    expect(findings(`constructor() { checkIvars(this); this.late = 1; }`, { env: 'production' })).toEqual([]);
  });

  test("checkIvars in a parent leaves the subclass's references for the end", () => {
    const code = `${IMPORT} class Base { constructor() { checkIvars(this); } }
      class A extends Base { constructor() { super(); this.own = 1; } m() { return this.own + this.gone; } } new A();`;
    expect(reported(run(code))).toEqual(['gone']);
  });
});

describe('// ivar-ignore', () => {
  test('silences the next line', () => {
    expect(findings('m() {\n// ivar-ignore: set by the host\nthis.one();\nthis.two();\n}')).toEqual(['two']);
  });

  test.each(['class A BODY', 'export class A BODY', '/** Docs. */\nconst A = class BODY;'])(
    'leaves a class untouched: %s',
    (form) => {
      const code = `${IMPORT}\n// ivar-ignore\n${form.replace('BODY', '{ m() { return this.gone; } }')}\nnew A(); log(String(A).includes('constructor'));`;
      expect(run(code)).toMatchObject({ warnings: [], logged: [false] });
    },
  );
});

test.each([
  ['topings', 'toppings'],
  ['extars', 'extras'],
  ['username', 'userName'],
  ['cache', '_cache'],
  ['item', 'items'],
  ['entry', 'entries'],
  ['colour', 'color'],
  ['wodth', 'width'],
  ['secret', '#secret'],
])('%s suggests %s', (typo, name) => expect(suggest(typo, ['other', name])).toBe(name));

test.each([
  ['x', 'y'],
  ['min', 'max'],
  ['minX', 'minY'],
  ['line1', 'line2'],
  ['getName', 'setNames'],
  ['size', 'resize'],
])('%s does not suggest %s', (name, other) => expect(suggest(name, [other])).toBeUndefined());
