// Parses the new text of a class, and expands it with the plugin's own code.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import { MacroError } from '../../core/errors.ts';
import type { FieldSemantics } from '../../core/expand/field-semantics.ts';
import { findClashes } from '../../core/expand/hygiene.ts';
import { asksParent } from '../../core/expand/parameters.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { type ClassShape, readClass } from '../../core/read/class.ts';
import { bequest, type Inherited } from '../../core/read/signature.ts';
import { expandAlone } from '../expand.ts';
import type { FileFacts } from '../plan/facts.ts';
import { applyEdits, type Edit, rangeOf, replace } from '../text/edits.ts';

export interface Expanded {
  node: t.Class;
  text: string;
  comments: t.Comment[];
  bequest: Inherited;
  /** The place of the options object, if there are kwargs. */
  optionsAt?: number;
}

/** The bodies of methods, which no edit touches and which are most of a class. */
function blankMethods({ body }: t.Class): Edit[] {
  return body.body.flatMap((member) =>
    member.type === 'ClassPrivateMethod' || (member.type === 'ClassMethod' && member.kind !== 'constructor')
      ? [replace(rangeOf(member.body), '{}')]
      : [],
  );
}

/** Gives nothing for text that would not build, or would need more than its own class to run. */
export function expandText(
  shape: ClassShape,
  edits: Edit[],
  facts: FileFacts,
  ivar?: string,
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
    // Private names of a class around this one are the only thing that the excerpt may lack.
    const isBroken = ast.errors?.some(({ reasonCode }) => reasonCode !== 'InvalidPrivateFieldResolution');
    if (isBroken || ast.program.body.length !== 1) return undefined;
    const isIvar = ({ start, end }: t.Node): boolean => {
      const spelling = text.slice(start!, end!);
      return spelling === ivar || facts.macroSpellings.has(spelling);
    };
    const next = readClass(ast.program.body[0] as t.Class, isIvar, shape.signature.inherited);
    const turns = schedule(next, semantics);
    if (findClashes(next, turns) || asksParent(next)) return undefined;
    const mark = bequest(next.signature, next.constructorNode);
    const optionsAt =
      typeof mark !== 'string' && next.signature.keywords.length > 0 ? mark.positional.length : undefined;
    expandAlone(next, turns, facts.typed);
    return { node: next.node, text, comments: ast.comments ?? [], bequest: mark, optionsAt };
  } catch (error) {
    if (error instanceof MacroError || (error as { code?: string }).code === 'BABEL_PARSER_SYNTAX_ERROR')
      return undefined;
    throw error;
  }
}
