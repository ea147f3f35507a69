export const plain = (name: string): string => name.toLowerCase().replace(/_/g, '');

/** `x`, `_x`, `x_` and `X` are twins. */
export const areTwins = (one: string, other: string): boolean => one !== other && plain(one) === plain(other);

/** How far `b` is from `a`: 1 for a swap, 2 for a missing or extra letter, 3 for a wrong one, else 0. */
export function oneEdit(a: string, b: string): number {
  if (a.length > b.length) return oneEdit(b, a);
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  // Short names such as `x` and `y`, or `min` and `max`, are near each other by chance.
  if (a.length < b.length) return b.length > 2 && a.slice(at) === b.slice(at + 1) ? 2 : 0;
  if (a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2)) return 1;
  // `minX` and `minY`, or `line1` and `line2`, or `getSize` and `setSize`, are siblings.
  const pair = a.charAt(at) + b.charAt(at);
  const areSiblings =
    /^([A-Z]{2}|\d\d)$/.test(pair) || (/^(gs|sg)$/.test(pair) && a.startsWith('et', at + 1));
  return a.length > 3 && !areSiblings && a.slice(at + 1) === b.slice(at + 1) ? 3 : 0;
}

export const isPlural = (one: string, many: string): boolean =>
  many.endsWith('es') && many === one.replace(/y$/, 'i') + 'es';

function distance(a: string, b: string): number {
  // A fast exit: close names differ in length by at most 2 (`entry`, `entries`), unless underscores are involved.
  const hasUnderscore = a.includes('_') || b.includes('_');
  if (Math.abs(a.length - b.length) > 2 && !hasUnderscore) return 0;
  if ((hasUnderscore || a.length === b.length) && plain(a) === plain(b)) return oneEdit(a, b) ? 0.25 : 0.5;
  if (isPlural(a, b) || isPlural(b, a)) return 2;
  return oneEdit(a, b);
}

export const isClose = (name: string, other: string): boolean => name !== other && distance(name, other) > 0;

/** The candidate that `name` is most likely a typo for, if any is close. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let nearest = Infinity;
  for (const candidate of candidates) {
    const far = candidate !== name && distance(name, candidate.replace(/^#/, ''));
    if (far && far < nearest) [best, nearest] = [candidate, far];
  }
  return best;
}
