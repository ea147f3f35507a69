// The constructor of a subclass that has to ask its parent for the signature when the program runs. The usual
// calls take a path with no array in it, which the engine can make as fast as a hand-written constructor.
import type * as t from '@babel/types';
import type { Signature } from '../read/signature.ts';
import * as b from '../syntax/build.ts';
import { takesName } from '../syntax/expressions.ts';
import { defaultOf, parameterName } from '../syntax/members.ts';
import { type Arguments, earlyDefault } from './arguments.ts';
import type { Context } from './context.ts';
import { type Head, namesOf } from './head.ts';
import { type InheritanceFunction, USUAL } from './inheritance-source.ts';

export function unknownHead({ positional, keywords }: Signature, args: Arguments, context: Context): Head {
  const own = positional.length;
  const slots = Array.from({ length: USUAL + own }, (_, at) => args.claim(`_${at}`));
  const slot = (at: number): t.Identifier => b.id(slots[at]!);
  const [start, count] = [args.claim('start'), args.claim('count')];
  const common = (): t.Expression[] => [
    context.parent(),
    b.id('arguments'),
    b.id(start),
    namesOf(positional),
  ];
  const call = (name: InheritanceFunction, given: t.Expression[]): t.Expression =>
    b.call(context.inheritance(name), given);
  const is = (name: string, operator: '<' | '>' | '===', value: number): t.Expression =>
    b.binary(b.id(name), operator, b.number(value));

  const defaulted = keywords.filter(earlyDefault);
  const cache = context.temporary('start');
  const isKnown = b.binary(b.id(cache), '!==', b.id('undefined'));
  const ask = b.assign(
    b.id(cache),
    call('ownStart', [context.parent(), namesOf(positional), namesOf(defaulted)]),
  );
  args.prologue.push(
    b.variable('const', b.id(start), b.conditional(isKnown, b.id(cache), ask)),
    b.variable(
      'const',
      b.id(count),
      call('passedCount', [b.id(start), b.number(own), b.member(b.id('arguments'), 'length')]),
    ),
  );

  const options = keywords.length > 0 ? args.claim('options') : undefined;
  const targets = [...positional.map((source) => args.bind(source)), ...(options ? [b.id(options)] : [])];
  targets.forEach((target, at) => {
    const choices = slots.slice(at, at + USUAL + 1).map(b.id);
    const given = b.conditional(
      is(count, '<', 0),
      call('ownArgument', [...common(), b.number(at)]),
      call('pick', [b.id(start), ...choices]),
    );
    const name = (): t.Identifier => b.id(parameterName(target)!);
    const initial = defaultOf(target);
    args.prologue.push(b.variable('let', name(), given));
    if (!initial) return;
    const value = takesName(initial) ? b.named(name().name, initial) : initial;
    args.prologue.push(
      b.statement(b.logical(b.binary(name(), '===', b.id('undefined')), '&&', b.assign(name(), value))),
    );
  });
  if (options) args.readFrom(keywords, () => b.id(options));

  const defaults = defaulted.map((source) => b.property(source.name!, args.valueOf(earlyDefault(source)!)));
  const values = b.array(targets.slice(0, own).map((target) => b.id(parameterName(target)!)));
  let superCall: t.Expression = b.superCall([
    b.spread(call('superArguments', [...common(), values, b.object(defaults)])),
  ]);
  // The parent's later arguments move up past the class's own.
  for (let at = 0; at < USUAL && own > 0; at++)
    args.prologue.push(
      b.statement(b.logical(is(start, '<', at + 1), '&&', b.assign(slot(at), slot(at + own)))),
    );
  for (let length = USUAL; length >= 0; length--)
    superCall = b.conditional(
      is(count, '===', length),
      b.superCall(Array.from({ length }, (_, at) => slot(at))),
      superCall,
    );

  // The default keeps the class's `length` at 0.
  const params = slots.map((name, at) =>
    at === 0 ? b.withDefault(b.id(name), b.id('undefined')) : b.id(name),
  );
  return { params, superCall, options: options ? b.id(options) : undefined };
}
