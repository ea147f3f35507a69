import type * as t from '@babel/types';
import { defaultOf, parameterName, targetOf } from '../../core/syntax/members.ts';
import { overloadParameters, overloadsOf } from '../plan/overload.ts';
import type { Plan } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';
import { gap, type Slot } from '../text/block.ts';
import { applyEdits, covers, type Edit, insert, rangeOf, remove, replace } from '../text/edits.ts';
import { type ListRemoval, removeFromList } from '../text/list.ts';
import type { Comment, Source } from '../text/source.ts';
import { columns, type Style, terminator } from '../text/style.ts';
import type { MacroCall } from './macro.ts';

/** A list that was spread over lines for its length goes back on one line once it fits. */
function collapse({ constructor }: Survey, edits: Edit[], source: Source, style: Style): Edit[] {
  const open = source.find('(', constructor.key.end!);
  const list = { start: open + 1, end: source.find(')', constructor.params.at(-1)!.end!) };
  const own = edits.filter((edit) => covers(list, edit));
  const isPlain = constructor.params.every((parameter) => source.slice(parameter).search(/[\r\n]/) < 0);
  if (own.length === 0 || !isPlain || source.commentsIn(list).length > 0) return edits;
  const text = applyEdits(source.text, own, list);
  const short = text
    .trim()
    .replace(/,$/, '')
    .replace(/\s*[\r\n]\s*/g, ' ');
  const line = `${source.text.slice(source.lineStart(open), open)}(${short}) {`;
  if (!/[\r\n]/.test(text) || columns(line) > style.width) return edits;
  return [...edits.filter((edit) => !own.includes(edit)), replace(list, short)];
}

/** Takes parameters and pattern entries out, and says which comments stood beside them. */
export function editParameters(survey: Survey, plan: Plan, source: Source, style: Style): ListRemoval {
  const { constructor } = survey;
  const result = removeFromList(
    source,
    source.find('(', constructor.key.end!),
    constructor.params,
    plan.removed,
  );
  const owners: [owner: t.Node, pattern: t.Node][] = [
    ...constructor.params.map((parameter): [t.Node, t.Node] => [parameter, targetOf(parameter)]),
    ...plan.steps.flatMap(({ statement }): [t.Node, t.Node][] =>
      statement.type === 'VariableDeclaration' ? [[statement, statement.declarations[0]!.id]] : [],
    ),
  ];
  for (const [owner, pattern] of owners) {
    if (pattern.type !== 'ObjectPattern') continue;
    const { edits, comments } = removeFromList(source, pattern.start!, pattern.properties, plan.removed);
    if (!plan.removed.has(owner)) result.edits.push(...edits);
    for (const [entry, list] of comments) result.comments.set(entry, list);
  }

  for (const binder of plan.movedDefaults) {
    if (plan.removed.has(binder)) continue;
    const range = { start: targetOf(binder).end!, end: binder.end! };
    result.edits.push(remove(range));
    result.comments.set(binder, source.commentsIn(range));
  }
  for (const binder of plan.underscored) {
    const isEntry = binder.type === 'ObjectProperty';
    const variable = targetOf(isEntry ? binder.value : binder);
    result.edits.push(
      insert(variable.start!, isEntry && binder.shorthand ? `${parameterName(variable)}: _` : '_'),
    );
  }
  return { ...result, edits: collapse(survey, result.edits, source, style) };
}

/** The default that `binder` gives to its ivar, if any. */
export function movedDefault(binder: t.Node | undefined, plan: Plan, source: Source): MacroCall['value'] {
  if (!binder || !plan.movedDefaults.has(binder)) return undefined;
  const whole = binder.type === 'ObjectProperty' ? binder.value : binder;
  return { range: source.valueAfter(targetOf(whole), whole), node: defaultOf(whole)! };
}

/** Goes between the constructor's JSDoc and the constructor, so that callers still see both. */
export function writeOverload(survey: Survey, plan: Plan, source: Source, style: Style): Edit[] {
  const { constructor, shape } = survey;
  const losesParameters = constructor.params.some((parameter) => plan.removed.has(parameter));
  if (!source.typescript || !losesParameters || overloadsOf(shape.node).length > 0) return [];
  const { indent, lineEnd, parenSpace } = style;
  const head = source.text.slice(constructor.start!, source.find('(', constructor.key.end!) + 1);
  const parameters = overloadParameters(constructor, source);
  const short = `${head}${parenSpace}${parameters.join(', ')}${parenSpace})`;
  const lines = parameters.map((parameter) => lineEnd + indent + style.unit + parameter).join(',');
  const fits =
    style.inline ||
    columns(`${indent}${short};`) <= style.width ||
    (parameters.length === 1 && short.includes('\n'));
  const text = fits ? short : `${head}${lines}${style.trailingComma}${lineEnd}${indent})`;
  return [insert(constructor.start!, text + terminator(style) + gap(style, indent))];
}

/** A `@param` tag has to follow its parameter's new name, or the type checker objects. */
export function renameInDocs(slot: Slot, plan: Plan, source: Source): Edit[] {
  const names = [...plan.underscored].map(parameterName);
  return (source.typescript ? [] : slot.above).flatMap((comment: Comment) =>
    [...source.slice(rangeOf(comment)).matchAll(/(@param\s+(?:\{.+?\}\s+)?\[?)([\w$]+)/g)]
      .filter((match) => names.includes(match[2]))
      .map((match) => insert(comment.start + match.index + match[1]!.length, '_')),
  );
}
