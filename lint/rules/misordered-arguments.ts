// `new Range(from, to)`, where the fields of `Range` have been sorted and it takes `to, from`.
import type { Mark } from '../../core/read/signature.ts';
import type { LocatedClass } from '../../project/index/indexed-file.ts';
import { inheritedFrom } from '../../project/index/signatures.ts';
import type { Call } from '../../project/summary/summary.ts';
import { plain } from '../../runtime/suggest.ts';
import { callsOf, classAt, constructorChainOf } from '../calls.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Evidence } from '../evidence.ts';
import type { Report } from '../finding.ts';

interface Signature extends Mark {
  /** The name at each position, a plain parameter's too; null for a pattern. */
  names: (string | null)[];
  /** How many leading positions are a constructor's parameters. Reordering fields cannot move those. */
  listed: number;
}

/** An argument that is named for another position than it fills. */
interface Misplaced {
  at: number;
  meant: number;
}

/** Nothing for a class without ivar arguments. */
function signatureOf(owner: LocatedClass, evidence: Evidence): Signature | undefined {
  const mark = inheritedFrom({ kind: 'class', owner }, evidence.index);
  if (typeof mark === 'string') return undefined;
  const { parameters, arguments: top } = constructorChainOf(owner, evidence).at(-1)!;
  // The arguments of a subclass come before those of a parent without ivars.
  const listed = top.takesArguments ? parameters.slice(0, top.positional.length) : [];
  const names = mark.positional.map((name, at) => name ?? listed[at] ?? null);
  return { ...mark, names, listed: listed.length };
}

/** Names of one letter are left out: `new Point(y, x)` is everyday geometry. */
const isNamedFor = (argument: string | null | undefined, name: string | null | undefined): boolean =>
  Boolean(argument && name && name.length > 1 && plain(argument) === plain(name));

function findMisplaced({ names: given }: Call, { names }: Signature): Misplaced[] {
  return given.flatMap((argument, at) => {
    const meant = names.findIndex((name) => isNamedFor(argument, name));
    // In `new Size(width, width)`, the name is in its own place too.
    const isInOwnPosition = isNamedFor(argument, names[at]) || isNamedFor(given[meant], names[meant]);
    return meant < 0 || isInOwnPosition ? [] : { at, meant };
  });
}

/**
 * One misplaced name is common and right: `new Edge(to, next)` for `Edge(from, to)`. So a finding takes two, or
 * one that stands past the last argument that the class reads.
 */
const isStrong = (misplaced: Misplaced[], { names, then }: Signature): boolean =>
  misplaced.length > 1 || (then === 'nothing' && misplaced.some(({ at }) => at >= names.length));

/**
 * Whether at least as many calls use the class's order. One `new Range(to, from)` beside a
 * `new Range(from, to)` is a deliberate reversal; if the fields had been reordered, most calls would be wrong.
 */
function isClassOrderUsual(misplaced: Misplaced[], { names }: Signature, calls: Call[]): boolean {
  const countWith = (side: keyof Misplaced): number =>
    calls.filter((call) => misplaced.every((one) => isNamedFor(call.names[one[side]], names[one.meant])))
      .length;
  return countWith('meant') >= countWith('at');
}

function misplacedName(call: Call, signature: Signature, calls: () => Call[]): Misplaced | undefined {
  if (signature.listed === signature.names.length) return undefined;
  const misplaced = findMisplaced(call, signature);
  return isStrong(misplaced, signature) && !isClassOrderUsual(misplaced, signature, calls())
    ? misplaced[0]
    : undefined;
}

/** `new Poller(url, { timeout })`, where the kwarg `timeout` is now read from another argument. */
function misplacedOptions(
  { keys, names: given }: Call,
  { names, listed, keywords, then }: Signature,
): Misplaced | undefined {
  const [at, meant] = [given.length - 1, names.length];
  const areOptions = then === 'options' && keys?.every((key) => keywords.includes(key));
  return areOptions && at >= listed && at !== meant ? { at, meant } : undefined;
}

export function misorderedArguments({ file, evidence }: CheckedFile): Report[] {
  return file.summary.calls.flatMap((call): Report[] => {
    const showsOrder = call.keys || call.names.filter(Boolean).length > 1;
    const owner = showsOrder ? classAt(call.of, file.path, evidence) : undefined;
    const signature = owner && signatureOf(owner, evidence);
    if (!signature) return [];
    // `new Range(this.to, this.from)` in `Range` is how it reverses itself.
    const isOwn = owner.path === file.path && owner.start === call.within;
    const options = misplacedOptions(call, signature);
    const found =
      options ?? (isOwn ? undefined : misplacedName(call, signature, () => callsOf(owner, evidence)));
    const [line, column] = found ? call.places.slice(found.at * 2) : [];
    if (!found || !line) return [];
    const name = options ? call.keys![0]! : call.names[found.at]!;
    const { names, keywords } = signature;
    const taken = [
      ...names.map((one) => one ?? '…'),
      ...(keywords.length > 0 ? [`{ ${keywords.join(', ')} }`] : []),
    ];
    const message =
      `${options ? 'the options are' : `${name} is`} argument ${found.at + 1} here, but argument ${found.meant + 1} of ` +
      `new ${owner.name}(${taken.join(', ')}). Correct the signature of the class, or this call.`;
    return [{ name, className: owner.name, line, column: column!, message }];
  });
}
