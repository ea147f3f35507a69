// `this.now()` where `now` is a function of the file, and `this` in code that has none.
import { defines } from '../../project/index/lineage.ts';
import { builtInMembers, platformNames } from '../../project/index/built-ins.ts';
import { ROLES, type Unbound } from '../../project/summary/summary.ts';
import type { CheckedFile } from '../checked-file.ts';
import { isAccountedFor } from '../excuses.ts';
import type { Report } from '../finding.ts';

export const functionHint = (name: string): string => ` Did you mean the function ${name}(), without this?`;

const CAUSES: Record<Unbound['cause']['kind'], string> = {
  module: 'has no this: an arrow function takes that of the module, which is undefined.',
  function: 'has no this: its function is only ever called without one.',
  export: 'has no this: its function is only ever called without one.',
  callback: 'has lost its this: the callback is not bound. Make it an arrow function.',
};

const isOfWindow = (name: string): boolean => builtInMembers(undefined, ['Window'])!.has(name);

function isUnbound({ name, cause, isFunction }: Unbound, { file, evidence }: CheckedFile): boolean {
  const { vocabulary } = evidence;
  if (cause.kind === 'callback') {
    // jQuery's `map` and `filter` give an element. Otherwise `this` may be the global object, or Node's timer.
    const mayBeOthers = /^(map|filter)$/.test(cause.caller)
      ? platformNames().has(name)
      : isOfWindow(name) || /^(un)?ref$|^refresh$/.test(name);
    return defines(file.ownerAt(cause.owner), name) && !mayBeOthers;
  }
  if (cause.kind === 'module') return true;
  // `clock.isLate()` gives it a `this`, and so does a class that takes the module as a mixin.
  if (cause.kind === 'export') return isFunction && !vocabulary.has(ROLES.reads | ROLES.quotes, cause.name);
  return file.summary.isModule && !isOfWindow(name);
}

export function unboundThis(checked: CheckedFile): Report[] {
  const ownerless = checked.file.summary.unbound
    .filter((one) => isUnbound(one, checked))
    .map(({ name, line, column, cause, isFunction }) => {
      const message = `this.${name} ${CAUSES[cause.kind]}${isFunction ? functionHint(name) : ''}`;
      return { name, line, column, message };
    });
  const misdirected = checked.owners.flatMap(({ subject, unknown }) =>
    unknown
      .filter(
        ({ name, namesFunction }) =>
          namesFunction &&
          subject.isSeen &&
          !isAccountedFor({ name, suggestion: undefined, uses: [], subject }),
      )
      .map(({ name, line, column }) => {
        const message = `this.${name} is no member of ${subject.name}.${functionHint(name)}`;
        return { name, className: subject.name, line, column, message };
      }),
  );
  return [...ownerless, ...misdirected];
}
