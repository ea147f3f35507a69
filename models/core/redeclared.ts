// In production, all that a plain subclass in another file says about its ivars is its signature,
// `__ivars`. Below a parent with the kwargs `a` and `b`, one that declares `a` again lists `a, a, b`.
import { type Mark, MARK, markOf } from '../../runtime/arguments.ts';
import { hasOwn } from '../../runtime/lineage.ts';

/** The arguments that the class surely declares itself (`assigns`), and those that it may only inherit. */
export function namesDeclaredBy(type: object): { assigns: string[]; mayAssign: string[] } {
  const listed = (mark?: Mark): string[][] => [mark?.[0].map(String) ?? [], mark?.[1] ?? []];
  const [positional = [], keywords = []] = listed(hasOwn(type, MARK) ? markOf(type) : undefined);
  const [parentPositional = [], parentKeywords = []] = listed(markOf(Object.getPrototypeOf(type) ?? {}));
  const names = [...positional, ...keywords];
  // With a constructor, a class lists its own arguments alone.
  if (![...parentPositional, ...parentKeywords].every((name) => names.includes(name)))
    return { assigns: names, mayAssign: [] };
  // Without one, it puts its own kwargs in front of its parent's, and repeats none of its positional arguments.
  const count = keywords.length - parentKeywords.length;
  const isInFront = count > 0 && parentKeywords.every((name, at) => keywords[count + at] === name);
  return isInFront
    ? { assigns: keywords.slice(0, count), mayAssign: positional }
    : { assigns: [], mayAssign: names };
}
