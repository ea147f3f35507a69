// The constructor of a subclass that has to ask its parent for the signature when the program runs, as when the
// parent is imported. It is as fast as a hand-written one only if V8 inlines it, and V8 inlines only small functions.
// So as much work as possible is done once, in the layout (see layout.ts).
import type * as t from '@babel/types';
import type { Signature } from '../read/signature.ts';
import * as b from '../syntax/build.ts';
import { takesName } from '../syntax/expressions.ts';
import { defaultOf, parameterName } from '../syntax/members.ts';
import { type Arguments, earlyDefault } from './arguments.ts';
import type { ClassContext } from './context.ts';
import { type Head, namesOf } from './head.ts';

/** `_readLayout(Parent, { args: ['x'], kwargs: [] })` */
function readLayout({ positional, keywords }: Signature, context: ClassContext): t.Expression {
  const own = b.object([b.property('args', namesOf(positional)), b.property('kwargs', namesOf(keywords))]);
  const given = [context.parent(), own];
  const defaulted = [positional, keywords].map((sources) => sources.filter(earlyDefault));
  if (defaulted.flat().length > 0) {
    own.properties.push(b.property('defaults', b.array(defaulted.map(namesOf))));
    given.push(context.inheritance('withDefaults'));
  }
  return b.call(context.inheritance('readLayout'), given);
}

/** `let name = given;`, and then the default of `target`, if it has one. */
function declare(target: b.Parameter, given: t.Expression): t.Statement[] {
  const name = (): t.Identifier => b.id(parameterName(target)!);
  const initial = defaultOf(target);
  if (!initial) return [b.variable('let', name(), given)];
  const value = takesName(initial) ? b.named(name().name, initial) : initial;
  return [
    b.variable('let', name(), given),
    b.statement(b.logical(b.binary(name(), '===', b.id('undefined')), '&&', b.assign(name(), value))),
  ];
}

export function unknownHead(signature: Signature, args: Arguments, context: ClassContext): Head {
  const { positional, keywords } = signature;
  const part = (name: string): t.Expression => b.member(args.layout(), name);
  // `(() => (getLayout = readLayout(…)))()`: code in an arrow does not count towards the size that V8 inlines by.
  const ask = b.call(b.thunk(b.assign(context.layout(), readLayout(signature, context))), []);
  args.avoid(ask);
  const all = args.claim('args');
  args.prologue.push(b.variable('const', args.layout(), b.call(b.logical(context.layout(), '??', ask), [])));

  const options = keywords.length > 0 ? args.claim('options') : undefined;
  const targets = [...positional.map((source) => args.bind(source)), ...(options ? [b.id(options)] : [])];
  targets.forEach((target, at) => {
    const place = part(at < positional.length ? `arg${at}` : 'options');
    args.prologue.push(...declare(target, b.index(b.id(all), place)));
  });
  // `options ?? layout.noOptions`. With `options ?? {}`, V8 could no longer optimise away the caller's object.
  if (options) args.readFrom(keywords, () => b.id(options), part('noOptions'));

  const defaulted = [...positional, ...keywords].flatMap((source) => earlyDefault(source) ?? []);
  const superCall = (pass: t.Expression): t.Expression =>
    b.superCall([b.spread(b.call(pass, [b.id(all), ...defaulted.map((one) => args.valueOf(one))]))]);
  return {
    params: [b.rest(all)],
    // V8 inlines a pass only at a call site that has seen no other. `new B(1)` and `new B(1, options)` may need
    // different passes, so the first count of arguments gets a `super()` to itself.
    superCall: b.conditional(
      b.binary(b.member(b.id(all), 'length'), '===', part('firstLength')),
      superCall(part('firstPass')),
      superCall(b.call(part('passFor'), [b.id(all)])),
    ),
    options: options ? b.id(options) : undefined,
  };
}
