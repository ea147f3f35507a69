// The names that a text may put on an object other than `this`. Comments count too, which errs on the quiet side.

const ASSIGNED = /\.(?<!\bthis\.)([\w$]+)\s*(?:\?\?|\|\|)?=(?![=>])/g;
/** Not a reference of its own, nor an event's name, something to compare with or a part of a message. */
const QUOTED =
  /(['"`])(?<!(?:\bthis\[|\b(?:emit|on|once|off|case|\w+Listener)[( ] ?|[!=]== ?|\$\{[\w.]+\().)([\w$]+)\1/g;

/** Each `name` in `anything.name =`. */
export const assignedNames = (text: string): Set<string> =>
  new Set(Array.from(text.matchAll(ASSIGNED), (match) => match[1]!));

/** Each string that could be a key, as a helper would take it. */
export const quotedNames = (text: string): Set<string> =>
  new Set(Array.from(text.matchAll(QUOTED), (match) => match[2]!));
