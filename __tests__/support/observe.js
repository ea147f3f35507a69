// Runs a generated project, and gives all that its code could tell about the instances.
const { posix } = require('node:path');

// Once it is warm, V8 defines a field over Error's `message` without making it enumerable. So only the first
// instance of freshly compiled code is asked about that.
let loads = 0;

function makeTools(log, isFirst) {
  let [count, held] = [0];
  const listeners = [];
  const plain = (value) =>
    typeof value === 'function' ? `function ${value.name}` : value === undefined ? 'undefined' : value;
  const show = (object) =>
    JSON.stringify(
      Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([key, { value, enumerable }]) =>
        key === 'stack' ? [] : [[key, value, isFirst() && enumerable]],
      ),
      (_, value) => plain(value),
    );
  const say = (...values) => (log.push(JSON.stringify(values, (_, value) => plain(value))), values[0]);
  return {
    FIXED: 'fixed',
    say,
    show,
    onNext: (listener) => listeners.push(listener),
    next: () => (listeners.forEach((listener) => listener()), say(++count)),
    hold: (value) => void (held = value),
    look: () => say(typeof held === 'function' ? held() : held && show(held)),
  };
}

/** What a name-based injector would see. */
function namesOf(type) {
  const list = /constructor\(([^]*?)\) \{/.exec(String(type))?.[1];
  if (list === undefined)
    return Object.getPrototypeOf(type).prototype ? namesOf(Object.getPrototypeOf(type)) : [];
  return list.replace(/\{[^]*|\boptions\b.*/, '').match(/(?<=^|, )[\w.]+/g);
}

/** `compile(text, name)` gives the code to run. */
function observe({ files, hasOptions, takesNull, isLibrary, hasInjector }, compile) {
  const log = [];
  let count = 0;
  const tools = makeTools(log, () => count === 1);
  const modules = new Map();
  const load = (name) => {
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      const local = (from) => (from.startsWith('.') ? load(posix.normalize(from)) : require(from));
      new Function('require', 'module', 'exports', 'tools', `${compile(files[name], name)}\n// ${loads++}`)(
        local,
        module,
        module.exports,
        tools,
      );
    }
    return modules.get(name).exports;
  };
  const { A, B } = load('main.js');
  // A key may be read once instead of twice. Only a library's user can tell when, among the assignments.
  const spy = (values, seen = new Set()) =>
    isLibrary
      ? values
      : new Proxy(values, {
          get: (_, key) => (seen.has(key) || tools.say('read', seen.add(key) && String(key)), values[key]),
        });
  const seconds = hasOptions
    ? [() => spy({ b: 2, c: 3 }), () => spy({ b: null }), ...(takesNull ? [() => null] : [])]
    : [() => 'arg1', () => 0, () => undefined];
  for (const type of [A, B, load('node_modules/user.js')(A)]) {
    const text = String(type);
    if (!/\bz\b/.test(text)) log.push(`${hasInjector && namesOf(type)} ${text.includes('ngInject')}`);
    for (const first of ['arg0', undefined]) {
      for (const second of seconds) {
        try {
          count++;
          tools.hold(undefined);
          const made = new type(first, second(), 'arg2', 'arg3');
          tools.say(tools.show(made), made.secret());
        } catch (error) {
          log.push(error.name);
        }
      }
    }
  }
  return log;
}

module.exports = { observe };
