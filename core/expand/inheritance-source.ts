/** The fastest calls hand the parent at most this many arguments. With more `super` calls, V8 would not inline the constructor. */
export const USUAL = 2;

/**
 * What a subclass needs in order to extend a signature that its file cannot see. Production output
 * imports nothing, so each function is written into the file that uses it. `parent` is the parent's
 * mark, `[positionalNames, keywordNames?]`, or undefined if no ancestor takes ivar arguments. A constructor
 * passes the parent itself, which takes less code.
 * A copy of the options forwards to them, since the getters of a `URL` and its like refuse any other object.
 */
export const INHERITANCE_SOURCE = {
  extendSignature: `function NAME(parent = [[]], names, keys) {
    return [parent[0].concat(names.filter((name) => !parent[0].includes(name))), keys.concat(parent[1] || [])];
  }`,

  inherits: `function NAME({ __ivars: parent = [] }, kind, name) {
    return (parent[kind] || []).includes(name);
  }`,

  // Where the class's own arguments begin; -1 if it changes any of the parent's.
  ownStart: `function NAME({ __ivars: parent = [[]] }, names, defaults) {
    const changes = names.some((name) => parent[0].includes(name)) || defaults.some((key) => (parent[1] || []).includes(key));
    return changes ? -1 : parent[0].length;
  }`,

  // How many arguments the parent gets; -1 for a call that needs the general way.
  passedCount: `function NAME(start, own, given) {
    const count = given <= start ? given : given < start + own ? start : given - own;
    return start < 0 || count > ${USUAL} ? -1 : count;
  }`,

  pick: `function NAME(at, a, b, c) {
    return at === 0 ? a : at === 1 ? b : at === 2 ? c : undefined;
  }`,

  ownArgument: `function NAME(Parent, args, start, names, at) {
    if (start >= 0) return args[start + at];
    const [inherited] = Parent.__ivars;
    const place = inherited.indexOf(names[at]);
    return args[place >= 0 ? place : inherited.length + names.slice(0, at).filter((name) => !inherited.includes(name)).length];
  }`,

  superArguments: `function NAME(Parent, args, start, names, values, defaults) {
    const passed = [];
    for (let at = 0; at < args.length; at++) if (start < 0 || at < start || at >= start + names.length) passed.push(args[at]);
    if (start >= 0) return passed;
    const parent = Parent.__ivars;
    const end = parent[0].length;
    names.forEach((name, index) => {
      if (parent[0].includes(name)) passed[parent[0].indexOf(name)] = values[index];
      else passed.splice(end, 1);
    });
    for (const key of parent[1] || []) {
      const options = passed[end] || {};
      if (key in defaults && options[key] === undefined) {
        const forward = { get(target, name) {
          const value = target[name];
          const isMethod = typeof value === 'function' && name !== 'constructor' && !Object.getOwnPropertyDescriptor(target, name);
          return isMethod ? value.bind(target) : value;
        } };
        const isPlain = Object.getPrototypeOf(options) === Object.prototype;
        passed[end] = { __proto__: isPlain ? options : new Proxy(Object(options), forward), ...options, [key]: defaults[key] };
      }
    }
    return passed;
  }`,
};

export type InheritanceFunction = keyof typeof INHERITANCE_SOURCE;
