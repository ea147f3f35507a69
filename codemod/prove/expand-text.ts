// Parses the new text of a class, and expands it with the plugin's own code.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import { MacroError } from '../../core/errors.ts';
import type { FieldSemantics } from '../../core/expand/field-semantics.ts';
import { findClashes } from '../../core/expand/hygiene.ts';
import { asksParent } from '../../core/expand/parameters.ts';
import { schedule, type Initialiser } from '../../core/expand/schedule.ts';
import { type ClassShape, readClass } from '../../core/read/class.ts';
import {
  signatureForSubclasses,
  type Mark,
  type OwnArguments,
  ownArgumentsOf,
  type Signature,
} from '../../core/read/signature.ts';
import { constructorOf } from '../../core/syntax/members.ts';
import { expandAlone } from '../expand.ts';
import type { FileFacts } from '../plan/facts.ts';
import { applyEdits, type Edit, rangeOf, replace } from '../text/edits.ts';

export interface Expanded {
  node: t.Class;
  text: string;
  comments: t.Comment[];
  arguments: OwnArguments;
  /** The place of the options object, if there are kwargs. */
  optionsAt?: number;
}

/** A class's new text. */
export interface Proposal {
  edits: Edit[];
  /** The name that the edits use for the macro. */
  ivar?: string;
  /** They write `this.x` where a parameter stood. */
  readsIvars?: boolean;
  /** The text counts as it would be without its constructor. */
  deletesConstructor?: boolean;
}

/** The bodies of methods, which no edit touches and which are most of a class. */
function blankMethods({ body }: t.Class): Edit[] {
  return body.body.flatMap((member) =>
    member.type === 'ClassPrivateMethod' || (member.type === 'ClassMethod' && member.kind !== 'constructor')
      ? [replace(rangeOf(member.body), '{}')]
      : [],
  );
}

/**
 * A constructor that hands its options to `super` reads its kwargs later than one that destructures them. It is
 * expanded so, and then without the argument, which `parent` ignores.
 */
function expandForwardingOptions(
  shape: ClassShape,
  parent: Mark,
  initialisers: Initialiser[],
  typed: boolean,
): void {
  const signature: Signature = { ...shape.signature, inherited: { ...parent, then: 'options' } };
  const call = expandAlone({ ...shape, signature }, initialisers, typed).prologue.at(
    -1,
  ) as t.ExpressionStatement;
  (call.expression as t.CallExpression).arguments.pop();
}

/** Gives nothing for text that would not build, or would need more than its own class to run. */
export function expandText(
  shape: ClassShape,
  { edits, ivar, deletesConstructor }: Proposal,
  facts: FileFacts,
  semantics?: FieldSemantics,
): Expanded | undefined {
  const { source } = facts;
  const { node } = shape;
  const head = `${source.typescript ? 'abstract ' : ''}class ${node.id?.name ?? '_'} ${node.superClass ? 'extends _Parent' : ''}`;
  const text = head + applyEdits(source.text, [...edits, ...blankMethods(node)], rangeOf(node.body));
  try {
    const ast = parse(text, {
      ...source.syntax,
      sourceType: source.ast.program.sourceType,
      errorRecovery: true,
    });
    // `outer.#x` of a class around this one does not resolve in the excerpt. Any other error is the edit's fault.
    const isBroken = ast.errors?.some(({ reasonCode }) => reasonCode !== 'InvalidPrivateFieldResolution');
    if (isBroken || ast.program.body.length !== 1) return undefined;
    const isIvar = ({ start, end }: t.Node): boolean => {
      const spelling = text.slice(start!, end!);
      return spelling === ivar || facts.macroSpellings.has(spelling);
    };
    const parsed = ast.program.body[0] as t.Class;
    if (deletesConstructor)
      parsed.body.body = parsed.body.body.filter(
        (member) => !('kind' in member && member.kind === 'constructor'),
      );
    const losesConstructor = node.superClass && shape.constructorNode && !constructorOf(parsed);
    const { inherited, forwardsRest } = losesConstructor
      ? facts.ancestryOf(node)
      : { inherited: shape.signature.inherited, forwardsRest: false };
    const next = readClass(parsed, isIvar, inherited);
    const initialisers = schedule(next, semantics);
    // A field `b = k` that moves into a constructor with its own `const k` needs a renaming, which only the plugin
    // does. A class that asks its parent for the signature at run time has arguments that no trace can know.
    if (findClashes(next, initialisers) || asksParent(next)) return undefined;
    const mark = signatureForSubclasses(next.signature, next.constructorNode);
    const hasKwargs = next.signature.keywords.length > 0;
    const optionsAt = typeof mark !== 'string' && hasKwargs ? mark.positional.length : undefined;
    const own = ownArgumentsOf(next.signature, next.constructorNode);
    if (forwardsRest && hasKwargs && typeof inherited !== 'string' && inherited.then === 'nothing')
      expandForwardingOptions(next, inherited, initialisers, facts.typed);
    else expandAlone(next, initialisers, facts.typed);
    return { node: next.node, text, comments: ast.comments ?? [], arguments: own, optionsAt };
  } catch (error) {
    if (error instanceof MacroError || (error as { code?: string }).code === 'BABEL_PARSER_SYNTAX_ERROR')
      return undefined;
    throw error;
  }
}
