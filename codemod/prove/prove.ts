// Expands a class's new text with the plugin's own code, and holds the result against the old class.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import { MacroError } from '../../core/errors.ts';
import { findClashes } from '../../core/expand/hygiene.ts';
import { asksParent, MARK } from '../../core/expand/parameters.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { type ClassShape, readClass } from '../../core/read/class.ts';
import { bequest, type Inherited } from '../../core/read/signature.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import { isInstanceField } from '../../core/syntax/members.ts';
import { expandAlone } from '../expand.ts';
import type { FileFacts } from '../plan/facts.ts';
import type { Reason } from '../reasons.ts';
import { applyEdits, type Edit, rangeOf, replace } from '../text/edits.ts';
import { traceClass } from './trace.ts';

interface Expanded {
  node: t.Class;
  comments: t.Comment[];
  bequest: Inherited;
}

export type Verdict = { holds: true; bequest: Inherited } | { holds: false; reason: Reason };

/** The bodies of methods, which no edit touches and which are most of a class. */
function blankMethods({ body }: t.Class): Edit[] {
  return body.body.flatMap((member) =>
    member.type === 'ClassPrivateMethod' || (member.type === 'ClassMethod' && member.kind !== 'constructor')
      ? [replace(rangeOf(member.body), '{}')]
      : [],
  );
}

function expandText(
  shape: ClassShape,
  edits: Edit[],
  facts: FileFacts,
  ivar: string | undefined,
): Expanded | undefined {
  const { source, macros } = facts;
  const { node } = shape;
  const head = `${source.typescript ? 'abstract ' : ''}class ${node.id?.name ?? '_'} ${node.superClass ? 'extends _Parent' : ''}`;
  const text = head + applyEdits(source.text, edits, rangeOf(node.body));
  const spellings = new Set([
    ivar,
    ...(macros?.use.ivar ?? []).map((reference) => source.slice(reference.node)),
  ]);
  try {
    const ast = parse(text, {
      ...source.syntax,
      sourceType: source.ast.program.sourceType,
      errorRecovery: true,
    });
    // Private names of a class around this one are the only thing that the excerpt may lack.
    if (
      ast.errors?.some(({ reasonCode }) => reasonCode !== 'InvalidPrivateFieldResolution') ||
      ast.program.body.length !== 1
    )
      return undefined;
    const isIvar = ({ start, end }: t.Node): boolean => spellings.has(text.slice(start!, end!));
    const next = readClass(ast.program.body[0] as t.Class, isIvar, shape.signature.inherited);
    const turns = schedule(next);
    if (findClashes(next, turns) || asksParent(next)) return undefined;
    const result = {
      node: next.node,
      comments: ast.comments ?? [],
      bequest: bequest(next.signature, next.constructorNode),
    };
    expandAlone(next, turns, facts.typed);
    return result;
  } catch (error) {
    if (error instanceof MacroError || (error as { code?: string }).code === 'BABEL_PARSER_SYNTAX_ERROR')
      return undefined;
    throw error;
  }
}

/** The members that are neither instance fields nor part of the constructor. */
function otherMembers({ body }: t.Class): string {
  const others = body.body.filter(
    (member) => !isInstanceField(member) && !('kind' in member && member.kind === 'constructor'),
  );
  const names = others.map((member) =>
    'key' in member ? `${member.static} ${'kind' in member && member.kind} ${keyName(member)}` : member.type,
  );
  return names.filter((name) => name !== `true get ${MARK}`).join();
}

function losesComment(before: t.Comment[], after: t.Comment[]): boolean {
  // Indentation may change, and a parameter's name in a JSDoc may gain its `_`.
  const words = ({ value }: t.Comment): string => value.replace(/[\s_]+/g, '');
  const left = after.map(words);
  for (const comment of before) {
    const at = left.indexOf(words(comment));
    if (at < 0) return true;
    left.splice(at, 1);
  }
  return false;
}

const isSame = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

/** Whether the class still does the same after `edits`. `ivar` is the name that they use for the macro. */
export function prove(shape: ClassShape, edits: Edit[], facts: FileFacts, ivar?: string): Verdict {
  const blanks = blankMethods(shape.node);
  const after = expandText(shape, [...edits, ...blanks], facts, ivar);
  const before = shape.calls.size > 0 ? expandText(shape, blanks, facts, ivar)?.node : shape.node;
  const comments = facts.source
    .commentsIn(rangeOf(shape.node.body))
    .filter((comment) => edits.some(({ start, end }) => start < comment.end && comment.start <= end));
  if (
    !after ||
    !before ||
    otherMembers(before) !== otherMembers(after.node) ||
    losesComment(comments, after.comments)
  ) {
    return { holds: false, reason: 'proof-failed' };
  }

  const fieldsOf = (node: t.Class): (string | undefined)[] =>
    node.body.body.filter(isInstanceField).map(keyName);
  // Ejected TypeScript has to declare its fields, which is the allowed difference in the other direction.
  const gained = facts.task.eject
    ? fieldsOf(after.node).filter((name) => !facts.hasAccessor(name ?? ''))
    : [];
  const declared = new Set([...fieldsOf(before), ...gained]);
  for (const erasesFields of facts.typed && facts.task.mayEraseFields ? [false, true] : [false]) {
    const reading = { declared, hasAccessor: facts.hasAccessor, erasesFields };
    const [old, next] = [traceClass(before, reading), traceClass(after.node, reading)];
    if (!isSame(old.parameters, next.parameters) || (next.refusesNull && !old.refusesNull))
      return { holds: false, reason: 'proof-failed' };
    if (isSame(old.events, next.events)) continue;
    const isAboutFields = declared.size > 0 && isSame(old.reads, next.reads);
    return {
      holds: false,
      reason: isAboutFields ? 'field-order' : old.reads.length > 0 ? 'option-order' : 'proof-failed',
    };
  }
  return { holds: true, bequest: after.bequest };
}
