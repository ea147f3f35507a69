// The type assertions that an ejected statement needs, and that the plugin's expansion has no use for.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import type { Declaration } from '../../core/read/declaration.ts';
import { isWrapper, unwrap } from '../../core/syntax/expressions.ts';
import { isField, parameterName } from '../../core/syntax/members.ts';
import { namesUsedIn } from '../../core/syntax/names.ts';
import { argumentType, typeText } from '../plan/overload.ts';
import type { Source } from '../text/source.ts';

/** Makes `id = ivar.arg() as Id` expand to `this.id = id as Id`, as any other code around a macro would. */
export function keepCasts({ declarations }: ClassShape): void {
  for (const declaration of declarations) {
    const value = isField(declaration.member) && declaration.member.value;
    if (value && isWrapper(value) && declaration.init)
      declaration.inner ??= unwrap(value) as t.CallExpression;
  }
}

/** ` as string` for a field of that type, whose wider parameter the constructor goes on to test. */
export function narrowingCast(
  declaration: Declaration | undefined,
  { signature, constructorNode }: ClassShape,
  source: Source,
): string {
  if (!source.typescript || !declaration) return '';
  const parameter = signature.positional.find(({ declarations }) =>
    declarations.includes(declaration),
  )?.parameter;
  if (!parameter) return '';
  const { member, initial, inner } = declaration;
  if (!isField(member) || initial || inner || isWrapper(member.value!)) return '';
  const type = member.typeAnnotation && !member.optional && typeText(member, source);
  const given = argumentType(parameter, source) ?? '';
  const isWider =
    type && given !== type && (given === 'unknown' || given.split('|').length > type.split('|').length);
  return isWider && namesUsedIn(constructorNode!).has(parameterName(parameter)!) ? ` as ${type}` : '';
}
