const { IMPORT, reported, run } = require('../support/program.js');

const typo = (more = '', name = 'A') => `class ${name} { ${more} count = 0; m() { return this.cuont; } }`;
const twice = (code, options) => run(`${IMPORT} ${code} new A(); new A();`, { options });

describe.each([
  ['the plugin', (policy) => twice(typo(), { policy: policy.slice(1, -1) })],
  ['setPolicy', (policy) => twice(`setPolicy(${policy}); ${typo()}`)],
  ['the class', (policy) => twice(typo(`static { ivar.checked({ policy: ${policy} }); }`))],
  ['the call', (policy) => twice(typo(`constructor() { checkIvars(this, { policy: ${policy} }); }`))],
])('a policy of %s', (level, under) => {
  test.each([
    ["'warn_once'", 1],
    ["'warn'", 2],
    ["'none'", 0],
  ])('%s warns %i times', (policy, times) => {
    expect(under(policy).warnings).toHaveLength(times);
  });

  test('raise throws a ReferenceError with the findings', () => {
    let error;
    try {
      under("'raise'");
    } catch (thrown) {
      error = thrown;
    }
    expect(error).toBeInstanceOf(ReferenceError);
    expect(error).toMatchObject({
      name: 'UnknownIvarError',
      findings: [{ name: 'cuont', suggestion: 'count', file: 'main.js', line: 1 }],
    });
    expect(error.message).toMatch(/^main\.js:1:\d+: unknown instance variable this\.cuont/);
  });

  test('log goes to console.log', () => {
    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    expect(under("'log'").warnings).toEqual([]);
    expect(log.mock.calls).toEqual(Array(2).fill([expect.stringContaining('this.cuont')]));
    log.mockRestore();
  });

  if (level === 'the plugin') return;

  test.each(["['log', { logger: { warn: log } }]", "['log', { logger: log }]"])(
    '%s goes to the logger',
    (policy) => {
      expect(under(policy).logged).toEqual(Array(2).fill(expect.stringContaining('this.cuont')));
    },
  );

  test('a function gets the findings', () => {
    expect(under('log').logged).toEqual(
      Array(2).fill([expect.objectContaining({ code: 'unknown-ivar', name: 'cuont', className: 'A' })]),
    );
  });

  test('a wrong one is refused with a suggestion', () => {
    expect(() => under("'rase'")).toThrow('Did you mean: raise?');
  });
});

test("a call's policy beats the class's, which beats setPolicy, which beats the plugin's", () => {
  const say = (word) => `() => log('${word}')`;
  const { logged } = run(
    `${IMPORT} setPolicy(${say('global')});
     class Base { static { ivar.checked({ policy: ${say('class')} }); } }
     ${typo('', 'Global')}
     class Inherits extends Base { m() { return this.gone; } }
     class Calls extends Base { constructor() { super(); checkIvars(this, { policy: ${say('call')} }); } m() { return this.gone; } }
     new Global(); new Inherits(); new Calls();`,
    { options: { policy: 'raise' } },
  );
  expect(logged).toEqual(['global', 'class', 'call']);
});

test.each(['', 'constructor() { checkIvars(this); }'])(
  'setPolicy reaches a class that has warned, and can be taken back: %s',
  (more) => {
    const result = run(`${IMPORT} ${typo(more)} new A();
    setPolicy('raise');
    try { new A(); } catch (error) { log(error instanceof UnknownIvarError); }
    log(setPolicy(undefined)); new A();`);
    expect(result.logged).toEqual([true, 'raise']);
    expect(result.warnings).toHaveLength(1);
  },
);

describe("check: 'marked'", () => {
  const options = { check: 'marked' };
  const reading = (name, more = '') => `class ${name} { ${more} m() { return this.in${name}; } }`;

  test('checks the classes that ask', () => {
    const code = `${IMPORT} ${reading('Plain')} ${reading('Macro', 'x = ivar();')} ${reading('Call', 'constructor() { checkIvars(this); }')}
      class Child extends Macro { n() { return this.inChild; } }
      new Plain(); new Child(); new Call();`;
    expect(reported(run(code, { options }))).toEqual(['inMacro', 'inCall']);
  });

  test('checks the classes defined while checkAll runs', () => {
    const code = `${IMPORT} ${reading('Before')}
      const Inside = checkAll(() => { new Before(); return ${reading('Inside')}; });
      try { checkAll(() => { throw new Error(); }); } catch {}
      ${reading('After')} new Inside(); new After();`;
    expect(reported(run(code, { options }))).toEqual(['inInside']);
  });

  test('checkAll waits for an async function', async () => {
    const code = `${IMPORT} export const done = checkAll(async () => { await 0; return ${reading('Inside')}; })
      .then((Inside) => { ${reading('After')} new Inside(); new After(); });`;
    expect(reported(await run(code, { options }))).toEqual(['inInside']);
  });
});

test.each([
  [{ check: false }, 'src/a.js', false],
  [{}, 'node_modules/lib/a.js', false],
  [{ include: '**/*.js' }, 'node_modules/lib/a.js', false],
  [{ include: 'node_modules/lib' }, 'node_modules/lib/a.js', true],
  [{ include: [/node_modules\/lib/] }, 'node_modules/lib/a.js', true],
  [{ include: 'node_modules/lib' }, 'src/a.js', true],
  [{ include: 'src' }, 'src/a.js', true],
  [{ include: 'src/**/*.js' }, 'test/a.js', false],
  [{ exclude: ['**/*.test.js'] }, 'src/a.test.js', false],
  [{ include: 'src', exclude: /old/ }, 'src/old/a.js', false],
])('with %j, %s is checked: %s; its macros expand either way', (options, file, isChecked) => {
  const result = run(`${IMPORT} ${typo('x = ivar.arg();')} log(new A(1).x);`, { options, file });
  expect(result.logged).toEqual([1]);
  expect(result.warnings).toHaveLength(Number(isChecked));
});

test("check: 'all' holds in the production env too", () => {
  expect(run(`${typo()} new A();`, { env: 'production', options: { check: 'all' } }).warnings).toHaveLength(
    1,
  );
});
