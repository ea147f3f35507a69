/**
 * A pass is a function from a subclass's arguments to its parent's (see layout.ts). One is cached for each count of
 * arguments up to this, so that `new List(...items)` cannot fill the memory with them.
 */
const KEPT_PASSES = 32;

const INDEX_NAMES = [...'abcdefghijkl'];

/** The passes for 0 to 12 arguments, written out: `(args) => list(args[a], args[b])` is the one for two. */
const FIXED_PASSES = Array.from({ length: INDEX_NAMES.length + 1 }, (_, count) => {
  const items = INDEX_NAMES.slice(0, count).map((place) => `args[${place}]`);
  return `(args) => list(${items.join(', ')})`;
});

/**
 * What a subclass needs in order to extend a signature that its file cannot see. Production output
 * imports nothing, so each function is written into the file that uses it. `parent` is the parent's
 * mark, `[positionalNames, keywordNames?]`, or undefined if no ancestor takes ivar arguments.
 */
export const INHERITANCE_SOURCE = {
  extendSignature: `function NAME(parent = [[]], names, keys) {
    return [parent[0].concat(names.filter((name) => !parent[0].includes(name))), keys.concat(parent[1] || [])];
  }`,

  // Builds the layout that layout.ts describes. A pass returns `list(x, y)` and not `[x, y]`, because V8 compiles
  // `super(...pass(args))` to a plain call only if the array is a rest parameter. Calls that give the parent the same
  // count of arguments share one pass, so that V8 can inline it.
  readLayout: `function NAME({ __ivars: parent = [[]] }, own, withDefaults) {
    const list = (...items) => items;
    const fixedPass = (count, ${INDEX_NAMES.join(', ')}) => [${FIXED_PASSES.join(', ')}][count];
    const start = parent[0].length, byGiven = [], byCount = [];
    const layout = { passFor: (args) => byGiven[args.length] || newPass(args.length), noOptions: {} };
    let added = 0, least = 0;
    own.args.forEach((name, at) => {
      const place = parent[0].indexOf(name);
      layout['arg' + at] = place < 0 ? start + added++ : place;
      if (place >= 0) layout['inherits arg ' + name] = true;
      if (place >= least) least = place + 1;
    });
    layout.options = start + added;
    for (const key of own.kwargs) if ((parent[1] || []).includes(key)) layout['inherits kwarg ' + key] = true;
    function passOf(count) {
      const places = [];
      for (let at = 0; at < count; at++) places.push(at < start ? at : at + added);
      const pass = count > ${INDEX_NAMES.length} ? (args) => places.map((at) => args[at]) : fixedPass(count, ...places);
      return withDefaults ? withDefaults(pass, parent, own.defaults) : pass;
    }
    function newPass(given) {
      const count = given < least ? least : given < start ? given : given < start + added ? start : given - added;
      if (count > ${KEPT_PASSES}) return passOf(count);
      const pass = byCount[count] || (byCount[count] = passOf(count));
      if (!layout.firstPass) {
        layout.firstLength = given;
        layout.firstPass = pass;
      }
      return (byGiven[given] = pass);
    }
    return () => layout;
  }`,

  // If a subclass redeclares its parent's `size` as `ivar.arg({ value: 5 })`, the parent's constructor must get the 5
  // too. This wraps a pass so that it does. A kwarg's default goes into a copy of the options. If those are an
  // instance, such as a `URL`, the copy forwards to them through a proxy, since their getters throw on any other
  // `this`.
  withDefaults: `function NAME(pass, parent, [names, keys]) {
    const shared = (parent[1] || []).filter((key) => keys.includes(key)), end = parent[0].length;
    if (shared.length === 0 && !names.some((name) => parent[0].includes(name))) return pass;
    const forward = { get(target, name) {
      const value = target[name];
      const isMethod = typeof value === 'function' && name !== 'constructor' && !Object.getOwnPropertyDescriptor(target, name);
      return isMethod ? value.bind(target) : value;
    } };
    return (args, ...values) => {
      const passed = pass(args);
      names.forEach((name, at) => {
        if (parent[0].includes(name)) passed[parent[0].indexOf(name)] = values[at];
      });
      for (const key of shared) {
        const options = passed[end] || {};
        if (options[key] !== undefined) continue;
        const isPlain = Object.getPrototypeOf(options) === Object.prototype;
        const value = values[names.length + keys.indexOf(key)];
        passed[end] = { __proto__: isPlain ? options : new Proxy(Object(options), forward), ...options, [key]: value };
      }
      return passed;
    };
  }`,
};

export type InheritanceFunction = keyof typeof INHERITANCE_SOURCE;
