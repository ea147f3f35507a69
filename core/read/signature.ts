import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import type { Parameter } from '../syntax/build.ts';
import { isIdentifier } from '../syntax/expressions.ts';
import { parameterName, targetOf } from '../syntax/members.ts';
import { contains } from '../syntax/walk.ts';
import type { Declaration } from './declaration.ts';
import { inCallOrder } from './position.ts';

/** One positional argument or one key of the options object, with the ivars that are set from it. */
export interface Source {
  /** Null for a plain parameter, which no subclass can declare again. */
  name: string | null;
  declarations: Declaration[];
  /** The constructor's parameter, if it lists one. */
  parameter?: Parameter;
}

/** What a class tells its subclasses about its arguments. */
export interface Mark {
  positional: (string | null)[];
  keywords: string[];
  /**
   * What its constructor takes after the positional arguments. `anything` is for `...rest` or `arguments`, and for a
   * plain parent that gets the rest.
   */
  then: 'nothing' | 'options' | 'anything';
}

/**
 * The ancestors of a class: `base` has none, `plain` ones take no ivar arguments, and `unknown` ones
 * have to be asked when the program runs.
 */
export type Inherited = Mark | 'base' | 'plain' | 'unknown';

export interface Signature {
  /** In call order. Without a constructor they follow those of the ancestors. */
  positional: Source[];
  keywords: Source[];
  /** The constructor's parameter that is the options object. */
  options?: Parameter;
  inherited: Inherited;
}

function groupSources(declarations: Declaration[]): Source[] {
  const sources = new Map<string, Source>();
  for (const declaration of declarations) {
    const source = sources.get(declaration.from) ?? { name: declaration.from, declarations: [] };
    if (declaration.initial && source.declarations.some(({ initial }) => initial)) {
      const message = `The argument \`${declaration.from}\` has two defaults. Keep one.`;
      throw new MacroError('IVAR_DUPLICATE', declaration.place, message);
    }
    source.declarations.push(declaration);
    sources.set(declaration.from, source);
  }
  return [...sources.values()];
}

function matchParameters(sources: Source[], parameters: Parameter[]): Source[] {
  const listed: Source[] = parameters.map((parameter) => ({ name: null, declarations: [], parameter }));
  const byName = new Map(listed.map((source) => [parameterName(source.parameter!), source]));
  let unlisted = sources;
  // An ivar `x` also matches a parameter `_x`. Exact names go first, so that an ivar `_x` keeps that parameter.
  for (const prefix of ['', '_']) {
    unlisted = unlisted.filter((source) => {
      const match = byName.get(prefix + source.name);
      if (!match || match.name) return true;
      Object.assign(match, source);
      return false;
    });
  }
  return [...listed, ...unlisted];
}

export function readSignature(
  declarations: Declaration[],
  constructor: t.ClassMethod | undefined,
  inherited: Inherited,
): Signature {
  const parameters = constructor?.params ?? [];
  const keywords = groupSources(declarations.filter(({ init }) => init === 'kwarg'));
  const positional = matchParameters(
    inCallOrder(groupSources(declarations.filter(({ init }) => init === 'arg')), parameters),
    parameters,
  );
  const last = parameters.at(-1);
  const isRest = last?.type === 'RestElement';
  if (!last || positional[parameters.length - 1]!.name || (!isRest && keywords.length === 0)) {
    return { positional, keywords, inherited };
  }

  const unlisted = positional[parameters.length];
  if (unlisted) {
    throw new MacroError(
      'IVAR_UNLISTED_POSITIONAL',
      unlisted.declarations[0]!.place,
      `\`${unlisted.name}\` would come behind the constructor's ${isRest ? 'rest parameter' : 'options object'}. ` +
        `List \`${unlisted.name}\` among the constructor's parameters.`,
    );
  }
  if (keywords.length > 0 && (isRest || targetOf(last).type === 'ArrayPattern')) {
    throw new MacroError(
      'IVAR_NO_OPTIONS_PARAMETER',
      last,
      "Kwargs are read from the constructor's last parameter, and this one is no object. " +
        'End the list with an options parameter, or remove the constructor.',
    );
  }
  return { positional: positional.slice(0, -1), keywords, options: isRest ? undefined : last, inherited };
}

export function takesArguments({ positional, keywords }: Signature): boolean {
  return keywords.length > 0 || positional.some(({ name }) => name !== null);
}

/** What a class's own text says of its arguments, as plain data. */
export interface OwnArguments extends Mark {
  hasConstructor: boolean;
  /** Some of them are ivars. */
  takesArguments: boolean;
}

export function ownArgumentsOf(signature: Signature, constructor: t.ClassMethod | undefined): OwnArguments {
  const keywords = signature.keywords.map(({ name }) => name!);
  const takes = takesArguments(signature);
  const isOpen =
    takes &&
    constructor &&
    (constructor.params.at(-1)?.type === 'RestElement' ||
      contains(constructor, (node) => isIdentifier(node, 'arguments')));
  return {
    positional: signature.positional.map(({ name }) => name),
    keywords,
    then: isOpen ? 'anything' : keywords.length > 0 ? 'options' : 'nothing',
    hasConstructor: Boolean(constructor),
    takesArguments: takes,
  };
}

/** What the subclasses of a class inherit, from its own arguments and what it has inherited. */
export function combineSignatures(own: OwnArguments, inherited: Inherited): Exclude<Inherited, 'base'> {
  const { positional, keywords, then, hasConstructor } = own;
  if (!own.takesArguments) {
    if (inherited === 'base' || inherited === 'plain') return 'plain';
    return hasConstructor ? 'unknown' : inherited;
  }
  if (hasConstructor || inherited === 'base') return { positional, keywords, then };
  if (inherited === 'unknown') return inherited;
  if (inherited === 'plain') return { positional, keywords, then: 'anything' };
  return {
    positional: [
      ...inherited.positional,
      ...positional.filter((name) => !inherited.positional.includes(name)),
    ],
    keywords: [...new Set([...inherited.keywords, ...keywords])],
    then: inherited.then === 'nothing' ? then : inherited.then,
  };
}

/** `combineSignatures`, for a class whose syntax tree is at hand. */
export const signatureForSubclasses = (
  signature: Signature,
  constructor: t.ClassMethod | undefined,
): Exclude<Inherited, 'base'> =>
  combineSignatures(ownArgumentsOf(signature, constructor), signature.inherited);
