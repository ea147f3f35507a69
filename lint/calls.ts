// Which class a call constructs, and where a class is constructed.
import { groupBy } from '../core/lists.ts';
import type { LocatedClass } from '../project/index/indexed-file.ts';
import type { Call, Link } from '../project/summary/summary.ts';
import type { Evidence } from './evidence.ts';

/** The class that `link` refers to in the file at `path`. Undefined unless that is exactly one class. */
export function classAt(link: Link, path: string, { lineages }: Evidence): LocatedClass | undefined {
  const [owner, other] = lineages.linker.ownersAt(link, path);
  return owner?.kind === 'class' && !other ? owner : undefined;
}

/** The class, and the ancestors that get its arguments because no constructor stands in between. */
export function constructorChainOf(owner: LocatedClass, { index }: Evidence): LocatedClass[] {
  const line = [owner, ...index.familyOf(owner.path, owner.start).ancestors];
  const last = line.findIndex((one) => one.arguments.hasConstructor);
  return last < 0 ? line : line.slice(0, last + 1);
}

const callsByClass = new WeakMap<Evidence, Map<LocatedClass, { call: Call }[]>>();

/** The calls of the project whose arguments reach `owner`. This reads every file, so rules ask it last. */
export function callsOf(owner: LocatedClass, evidence: Evidence): Call[] {
  if (!callsByClass.has(evidence)) {
    const calls = evidence.vocabulary.paths.flatMap((path) =>
      evidence.index.fileAt(path).summary.calls.flatMap((call) => {
        const called = classAt(call.of, path, evidence);
        return called ? constructorChainOf(called, evidence).map((target) => ({ target, call })) : [];
      }),
    );
    callsByClass.set(
      evidence,
      groupBy(calls, ({ target }) => target),
    );
  }
  return (callsByClass.get(evidence)!.get(owner) ?? []).map(({ call }) => call);
}
