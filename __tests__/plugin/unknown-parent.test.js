// A subclass without a constructor, whose parent is in another file, learns the signature when the program runs.
const { ENVS, IMPORT, run } = require('../support/program.js');

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const ivars = (prefix, count) =>
  upTo(count)
    .map((at) => `${prefix}${at} = ivar.arg();`)
    .join(' ');

describe.each(ENVS)('a subclass of an unknown parent, in %s,', (env) => {
  const logged = (parent, main) => {
    const files = {
      'main.js': `${IMPORT} import { Parent } from './parent.js'; ${main}`,
      'parent.js': `${IMPORT} export class Parent { ${parent} constructor() { this.seen = [...arguments]; } }`,
    };
    const result = run(files, { env });
    expect(result.warnings).toEqual([]);
    return result.logged;
  };

  test.each([0, 1, 3, 8, 13].flatMap((inherited) => [1, 4].map((own) => [inherited, own])))(
    'takes its own out of a call of any length, with %i inherited and %i own',
    (inherited, own) => {
      // Every length comes twice, and the first is an ordinary one: later calls use what earlier ones have kept.
      const lengths = [inherited + own, ...upTo(40), ...upTo(40)];
      const results = logged(
        ivars('p', inherited),
        `class Child extends Parent { ${ivars('c', own)} }
        for (const length of [${lengths}]) {
          const child = new Child(...Array(length).keys());
          log({ seen: child.seen, own: [${upTo(own).map((at) => `child.c${at}`)}] });
        }`,
      );
      expect(results).toEqual(
        lengths.map((length) => ({
          seen: upTo(length).toSpliced(inherited, own),
          own: upTo(own).map((at) => upTo(length)[inherited + at]),
        })),
      );
    },
  );

  test('passes on the place of a name declared again, even if the call ends before it', () => {
    expect(
      logged(
        ivars('p', 3),
        `class Child extends Parent { c = ivar.arg(); p1 = ivar.arg(); }
        log(new Child().seen, new Child(0, 1, 2, 3, 4).seen, new Child(0, 1, 2, 3, 4).c);`,
      ),
    ).toStrictEqual([[undefined, undefined], [0, 1, 2, 4], 3]);
  });

  test('hands on only the defaults of names declared again, and runs each once', () => {
    expect(
      logged(
        'p = ivar.arg(); k = ivar.kwarg();',
        `let runs = 0;
        class Child extends Parent {
          c = ivar.arg({ value: ++runs }); p = ivar.arg({ value: ++runs });
          j = ivar.kwarg({ value: ++runs }); k = ivar.kwarg({ value: ++runs });
        }
        for (const args of [[], [], ['p', 'c', { k: 'k' }, 'more']]) {
          const [p, options, ...more] = new Child(...args).seen;
          log([p, { ...options }, ...more]);
        }`,
      ),
    ).toEqual([
      [2, { k: 4 }],
      [6, { k: 8 }],
      ['p', { k: 'k' }, 'more'],
    ]);
  });

  test('keeps the applications of a mixin apart', () => {
    expect(
      logged(
        'p = ivar.arg({ value: 7 });',
        `const mix = (Base) => class extends Base { p = ivar.arg(); c = ivar.arg(); plain = 0; };
        const made = [mix(Parent), mix(class {}), mix(mix(Parent))];
        for (const Made of [...made, ...made]) log([new Made().p, new Made(1, 2).c, Made.length]);`,
      ),
    ).toEqual(upTo(6).map((at) => [at % 3 === 1 ? undefined : 7, 2, 0]));
  });

  test('may be constructed again from within a default', () => {
    expect(
      logged(
        'p = ivar.arg();',
        `class Child extends Parent { c = ivar.arg({ value: new Child(1, 2, 3) }); }
        const child = new Child(0);
        log(child.seen, child.c.seen);`,
      ),
    ).toEqual([[0], [1, 3]]);
  });

  test('leaves the names of generated variables to the program', () => {
    expect(
      logged(
        'p = ivar.arg();',
        `const args = 'a', layout = 'l';
        class Child extends Parent { args = ivar.arg({ value: args }); layout = ivar.kwarg({ value: layout }); }
        class Other extends Parent { layout = ivar.arg(); args = ivar.arg(); _readLayout = ivar.arg(); _getLayout2 = ivar.arg(); }
        log(new Child().args, new Child().layout, new Other(0, 1, 2).layout, new Other(0, 1, 2).args);`,
      ),
    ).toEqual(['a', 'l', 1, 2]);
  });
});
