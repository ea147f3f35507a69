// Holds a class's new text, once expanded, against the old class.
import type * as t from '@babel/types';
import { type FieldSemantics, STANDARD_FIELDS } from '../../core/expand/field-semantics.ts';
import { MARK } from '../../core/expand/head.ts';
import { groupBy } from '../../core/lists.ts';
import type { ClassShape } from '../../core/read/class.ts';
import type { OwnArguments } from '../../core/read/signature.ts';
import * as b from '../../core/syntax/build.ts';
import { isSuperStatement, keyName } from '../../core/syntax/expressions.ts';
import { constructorOf, isInstanceField } from '../../core/syntax/members.ts';
import { freeNames, isFunction } from '../../core/syntax/names.ts';
import type { Family } from '../../project/index/family.ts';
import type { FileFacts } from '../plan/facts.ts';
import type { Reason } from '../reasons.ts';
import { type Expanded, expandText, type Proposal } from './expand-text.ts';
import { isSame } from './symbolic.ts';
import type { Assumptions } from './timeline.ts';
import { type Trace, traceClass } from './trace.ts';

export type Verdict = { holds: true; arguments: OwnArguments } | { holds: false; reason: Reason };

/** What holds in any family. It is tried first, because it needs no other file. */
const NOTHING: Assumptions = { isPlain: () => false, letsReadPass: () => false, ancestorsLeak: () => true };
/** Only for telling why a proof failed. */
const EVERYTHING: Assumptions = { isPlain: () => true, letsReadPass: () => true, ancestorsLeak: () => false };

function assumptionsOf(family: Family): Assumptions {
  let leak: boolean | undefined;
  return {
    isPlain: (name) => family.isPlain(name),
    letsReadPass: (name) => family.isSeenWhole && !family.hasAccessor(name),
    ancestorsLeak: () => (leak ??= family.ancestorsLeak),
  };
}

/** The members that no trace shows. An edit that lost `static x` or added `m() {}` would otherwise pass. */
function otherMembers({ body }: t.Class): string {
  return body.body
    .filter((member) => !isInstanceField(member) && !('kind' in member && member.kind === 'constructor'))
    .filter((member) => !('key' in member && keyName(member) === MARK))
    .map((member) =>
      'key' in member
        ? `${member.static} ${'kind' in member && member.kind} ${keyName(member)}`
        : member.type,
    )
    .join();
}

/** Whether a comment in the edited text, such as that of `this.a = a; // in ms`, is missing from the new text. */
function losesComment(before: t.Comment[], after: Expanded): boolean {
  const squeeze = ({ value }: t.Comment): string => value.replace(/\s+/g, '');
  const left = groupBy(after.comments, squeeze);
  let words: Set<string> | undefined;
  // Tags move between the constructor's JSDoc and those of the fields, so there the words have to survive.
  const keepsWords = ({ value }: t.Comment): boolean => {
    words ??= new Set(after.text.match(/[\p{L}\p{N}]+/gu));
    const prose = value.replace(/@(param|arg|argument|type)\b\s*(\{.*\})?\s*(\[.*?\]|[\w$.]+)?/g, '');
    return value.startsWith('*') && (prose.match(/[\p{L}\p{N}]+/gu) ?? []).every((word) => words!.has(word));
  };
  return before.some((comment) => !left.get(squeeze(comment))?.pop() && !keepsWords(comment));
}

/** `(a, b)` must not become `(a)`. `(db)` may become `(store)`, unless an injector picks arguments by those names. */
function keepsParameters(old: Trace, next: Trace, facts: FileFacts): boolean {
  if (old.parameters.length !== next.parameters.length) return false;
  return old.parameters.every((name, at) => name === next.parameters[at]) || !facts.hasInjector();
}

/** The statements at the end of both constructors that have the same text, and so do the same from the same state. */
function sharedTail(before: Pick<Expanded, 'node' | 'text'>, after: Expanded): t.Node[] {
  const [old, next] = [before, after].map(({ node }) => constructorOf(node)?.body.body ?? []) as [
    t.Node[],
    t.Node[],
  ];
  const textOf = (node: t.Node | undefined, text: string): string | undefined =>
    // `function g() { a = 1; }` can be called from above, so the trace has to see that it assigns to `a`.
    typeof node?.start === 'number' && !isFunction(node) && !isSuperStatement(node)
      ? text.slice(node.start, node.end!)
      : undefined;
  let count = 0;
  const isShared = (): boolean => {
    const text = textOf(old.at(-1 - count), before.text);
    // The plugin adds initialisers to `if (x) super(); else super(1);`, which the text does not show.
    return (
      text !== undefined && text === textOf(next.at(-1 - count), after.text) && !/\bsuper\s*\(/.test(text)
    );
  };
  while (isShared()) count++;
  return old.slice(old.length - count);
}

/**
 * Whether `tail` uses a variable that holds something else in the two traces. `use(a)` does if the parameter `a` has
 * gained a default, or is gone. `eval(text)` may use any variable.
 */
function seesOtherValues(tail: t.Node[], old: Trace, next: Trace): boolean {
  const names = [...old.values.keys(), ...next.values.keys()].filter(
    (name) => !isSame(old.values.get(name), next.values.get(name)),
  );
  if (names.length === 0) return false;
  const used = freeNames(b.block(tail as t.Statement[]));
  return used.has('eval') || names.some((name) => used.has(name));
}

/** One expansion, for what the plugin takes the build to do to fields, and all that the build may then do. */
interface Expansion {
  known: FieldSemantics;
  actual: FieldSemantics[];
}

function expansionsFor({ mayEraseFields, mayAssignFields }: FileFacts['task']): Expansion[] {
  const erasings = mayEraseFields ? [false, true] : [false];
  const defining = erasings.map((erasesFields) => ({ assignsFields: false, erasesFields }));
  const assigning = mayAssignFields
    ? erasings.map((erasesFields) => ({ assignsFields: true, erasesFields }))
    : [];
  return [
    // Behind a bundler, the plugin may not know that fields are assigned.
    { known: STANDARD_FIELDS, actual: [...defining, ...assigning] },
    ...assigning.map((known) => ({ known, actual: [known] })),
  ];
}

/** Whether the class still does the same as `proposal` has it. */
export function prove(shape: ClassShape, proposal: Proposal, facts: FileFacts): Verdict {
  let verdict: Verdict | undefined;
  for (const expansion of expansionsFor(facts.task)) {
    verdict = proveFor(expansion, shape, proposal, facts);
    if (!verdict.holds) break;
  }
  return verdict!;
}

function proveFor(
  { actual, known }: Expansion,
  shape: ClassShape,
  proposal: Proposal,
  facts: FileFacts,
): Verdict {
  const { edits, readsIvars } = proposal;
  const after = expandText(shape, proposal, facts, known);
  const written = { node: shape.node, text: facts.source.text, optionsAt: undefined };
  const before = shape.calls.size > 0 ? expandText(shape, { edits: [] }, facts, known) : written;
  const touched = new Set(edits.flatMap((edit) => facts.source.commentsIn(edit)));
  if (
    !after ||
    !before ||
    otherMembers(before.node) !== otherMembers(after.node) ||
    losesComment([...touched], after)
  )
    return { holds: false, reason: 'proof-failed' };

  const optionsAt = after.optionsAt ?? before.optionsAt;
  const tail = sharedTail(before, after);
  const isConstant = (name: string): boolean => facts.isConstantAt(name, shape.node);
  const objectionUnder = (semantics: FieldSemantics, assumed: Assumptions): Reason | undefined => {
    const reading = { ...assumed, ...semantics, optionsAt, isConstant, readsIvars, tail: tail.length };
    const [old, next] = [traceClass(before.node, reading), traceClass(after.node, reading)];
    // `new A(null)` works with `options?.a`, and would throw with `{ a } = {}`. It may stop throwing, but not start.
    if (!keepsParameters(old, next, facts) || (next.refusesNull && !old.refusesNull)) return 'proof-failed';
    if (isSame(old.events, next.events) && !seesOtherValues(tail, old, next)) return undefined;
    // The proof has failed. What follows only picks the reason to report.
    if (optionsAt !== undefined && !isSame(old.reads, next.reads)) return 'option-order';
    return shape.node.body.body.some(isInstanceField)
      ? 'field-order'
      : optionsAt === undefined
        ? 'proof-failed'
        : 'option-order';
  };
  const objection = (assumed: Assumptions): Reason | undefined =>
    actual.reduce<Reason | undefined>(
      (found, semantics) => found ?? objectionUnder(semantics, assumed),
      undefined,
    );
  if (!objection(NOTHING)) return { holds: true, arguments: after.arguments };
  const reason =
    objection(EVERYTHING) ?? (objection(assumptionsOf(facts.familyOf(shape.node))) && 'open-family');
  return reason ? { holds: false, reason } : { holds: true, arguments: after.arguments };
}
