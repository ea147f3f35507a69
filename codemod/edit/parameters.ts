// A constructor's list stays whole. Only TypeScript's `noUnusedParameters` makes it change at all.
import { overloadsOf, parameterName, targetOf } from '../../core/syntax/members.ts';
import { overloadParameters } from '../plan/overload.ts';
import { type Plan, variableOf } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';
import { gap } from '../text/block.ts';
import { type Edit, insert } from '../text/edits.ts';
import { relist } from '../text/list.ts';
import type { Source } from '../text/source.ts';
import { type Style, terminator, writeList } from '../text/style.ts';

/** Goes between the constructor's JSDoc and the constructor, so that callers still see both. */
function writeOverload({ constructor, shape }: Survey, source: Source, style: Style): Edit[] {
  if (overloadsOf(shape.node).length > 0) return [];
  const head = source.text.slice(constructor.start!, source.find('(', constructor.key.end!));
  const text = writeList(head, overloadParameters(constructor, source), ';', style);
  return [insert(constructor.start!, text + terminator(style) + gap(style, style.indent))];
}

/** `constructor(size: number) {}` fails `noUnusedParameters`. It becomes `_size`, behind an overload that says `size`. */
export function hideIdleParameters(survey: Survey, plan: Plan, source: Source, style: Style): Edit[] {
  const idle = [...plan.idle].filter((binder) => !parameterName(variableOf(binder))!.startsWith('_'));
  const renames = idle.map((binder) => {
    const variable = targetOf(variableOf(binder));
    const isShorthand = binder.type === 'ObjectProperty' && binder.shorthand;
    return insert(variable.start!, isShorthand ? `${parameterName(variable)}: _` : '_');
  });
  const overload = idle.length > 0 ? writeOverload(survey, source, style) : [];
  return [...overload, ...relist(survey.constructor, renames, source, style)];
}
