// Writes a signature as a parameter list and, for a subclass without a constructor, a `super()` call.
import type * as t from '@babel/types';
import type { ClassShape } from '../read/class.ts';
import {
  signatureForSubclasses,
  type Mark,
  type Signature,
  type Source,
  takesArguments,
} from '../read/signature.ts';
import * as b from '../syntax/build.ts';
import { parameterName } from '../syntax/members.ts';
import { type Arguments, earlyDefault } from './arguments.ts';
import type { ClassContext, Context } from './context.ts';
import { type Head, MARK, names, namesOf } from './head.ts';
import { unknownHead } from './unknown-head.ts';

const read = (parameter: b.Parameter): t.Identifier => b.id(parameterName(parameter)!);

function ownHead({ positional, keywords, options }: Signature, args: Arguments): Head {
  const params = positional.map((source) =>
    source.name ? args.bind(source, source.parameter) : source.parameter!,
  );
  if (keywords.length === 0) return { params };
  return {
    params: [...params, args.bindOptions(keywords, options)],
    options: b.index(b.id('arguments'), b.number(params.length)),
  };
}

function knownHead(signature: Signature, parent: Mark, args: Arguments): Head {
  const { keywords } = signature;
  const inherited = parent.positional.map(
    (name): Source => signature.positional.find((own) => own.name === name) ?? { name, declarations: [] },
  );
  const positional = [...inherited, ...signature.positional.filter((own) => !inherited.includes(own))];
  const params = positional.map((source) => args.bind(source));
  const passed = params.slice(0, inherited.length).map(read);
  const options = b.index(b.id('arguments'), b.number(params.length));
  if (parent.then === 'nothing') {
    if (keywords.length > 0) params.push(args.bindOptions(keywords));
    return { params, superCall: b.superCall(passed), options };
  }
  if (parent.then === 'options') {
    const name = args.claim('options');
    params.push(args.bindOptions(keywords, b.id(name)));
    return { params, superCall: b.superCall([...passed, b.id(name)]), options };
  }
  const rest = args.claim('rest');
  args.readFrom(keywords, () => b.index(b.id(rest), b.number(0)));
  return {
    params: [...params, b.rest(rest)],
    superCall: b.superCall([...passed, b.spread(b.id(rest))]),
    options,
  };
}

/** Whether the class has to ask its parent for the signature when the program runs. */
export function asksParent({ signature, constructorNode }: ClassShape): boolean {
  const { inherited } = signature;
  if (constructorNode || !takesArguments(signature)) return false;
  if (typeof inherited === 'string') return inherited === 'unknown';
  // The parent is known, but `size = ivar.kwarg({ value: 5 })` may redeclare its kwarg. The parent must then get the
  // 5 too, and only the code for unknown parents (`withDefaults`) can pass it on.
  return signature.keywords.some(
    (source) => inherited.keywords.includes(source.name!) && earlyDefault(source),
  );
}

export function writeHead(shape: ClassShape, args: Arguments, context: ClassContext): Head {
  const { signature, constructorNode } = shape;
  const { inherited } = signature;
  if (!takesArguments(signature) && constructorNode) return { params: constructorNode.params };
  if (constructorNode || inherited === 'base') {
    const head = ownHead(signature, args);
    const last = constructorNode?.params.at(-1);
    if (last?.type === 'RestElement') head.params.push(last);
    return head;
  }
  if (!takesArguments(signature)) {
    const all = args.claim('args');
    return { params: [b.rest(all)], superCall: b.superCall([b.spread(b.id(all))]) };
  }
  if (inherited === 'unknown' || asksParent(shape)) return unknownHead(signature, args, context);
  return knownHead(
    signature,
    inherited === 'plain' ? { positional: [], keywords: [], then: 'anything' } : inherited,
    args,
  );
}

export function writeMark(
  { signature, constructorNode }: ClassShape,
  context: Context,
): t.ClassMethod | undefined {
  if (!takesArguments(signature)) return undefined;
  const mark = signatureForSubclasses(signature, constructorNode);
  const value =
    typeof mark === 'string'
      ? b.call(context.inheritance('extendSignature'), [
          b.member(context.parent(), MARK),
          namesOf(signature.positional),
          namesOf(signature.keywords),
        ])
      : b.array(
          mark.keywords.length > 0
            ? [names(mark.positional), names(mark.keywords)]
            : [names(mark.positional)],
        );
  return { ...b.method('get', MARK, [], [b.returns(value)]), static: true };
}
