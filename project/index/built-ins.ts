// The members of the classes that the language, Node and the DOM bring.
import { namesSetUnseen, ownValue, prototypesOf } from '../../runtime/lineage.ts';

/** Loading these prints no warning and has no effect. */
const MODULES = new Set(
  `assert async_hooks buffer child_process crypto dgram events fs http http2 https net perf_hooks readline stream
  stream/web string_decoder tls url util vm worker_threads zlib`.split(/\s+/),
);

/** The keys that the engine gives to instances. */
const OWN_KEYS: [type: { prototype: object }, keys: string[]][] = [
  [Error, ['stack', 'message', 'cause']],
  [AggregateError, ['errors']],
  [RegExp, ['lastIndex']],
  [Function, ['prototype']],
  [Event, ['isTrusted']],
];

type Dom = Record<string, { extends: string[]; members: string[] }>;

function domMembers(name: string): string[] | undefined {
  // The build writes this file.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const dom = require('./dom-members.json') as Dom;
  const entry = Object.hasOwn(dom, name) ? dom[name] : undefined;
  return entry && [...entry.members, ...entry.extends.flatMap((parent) => domMembers(parent) ?? [])];
}

function nodeMembers(module: string | undefined, path: string[]): string[] | undefined {
  if (module !== undefined && !MODULES.has(module.replace(/^node:/, ''))) return undefined;
  if (module === undefined && !/^[A-Z]/.test(path[0]!)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const top: unknown = module === undefined ? globalThis : require(module);
  const type = path.reduce((owner, name) => (owner as Record<string, unknown> | undefined)?.[name], top);
  if (typeof type !== 'function' || !type.prototype) return undefined;
  const prototypes: object[] = [type.prototype, ...prototypesOf(type.prototype)];
  const types = prototypes.map((prototype) => Object(ownValue(prototype, 'constructor')));
  return [
    ...prototypes.flatMap((prototype) => [
      ...Object.getOwnPropertyNames(prototype),
      ...namesSetUnseen(prototype, false),
    ]),
    // `EventEmitter` sets `_events` and its like in the static `EventEmitter.init`.
    ...types.flatMap((one) => namesSetUnseen({ init: ownValue(one, 'init') }, false)),
    ...OWN_KEYS.flatMap(([{ prototype }, keys]) => (prototypes.includes(prototype) ? keys : [])),
  ];
}

const known = new Map<string, Set<string> | undefined>();

const partial = new WeakSet<Set<string>>();

/** Whether a list of `builtInMembers` may lack some: a later Node adds methods, and a server sets keys unseen. */
export const isPartial = (members: Set<string>): boolean => partial.has(members);

/** The members of a global class, or of one that a Node module exports. Undefined if it is no class known here. */
export function builtInMembers(module: string | undefined, path: string[]): Set<string> | undefined {
  const key = `${module}:${path.join('.')}`;
  if (!known.has(key)) {
    const lists = [nodeMembers(module, path), module === undefined ? domMembers(path.join('.')) : undefined];
    const members = lists.some(Boolean) ? new Set(lists.flatMap((list) => list ?? [])) : undefined;
    const isSettled = lists[1] || /^(node:)?(events|stream):|(Error|:Object)$/.test(key);
    if (members && !isSettled) partial.add(members);
    known.set(key, members);
  }
  return known.get(key);
}

const platform: Partial<Record<'names' | 'words', Set<string>>> = {};

function platformList(key: 'names' | 'words'): Set<string> {
  // The build writes this file.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const read = (): string => (require('./platform-names.json') as Record<typeof key, string>)[key];
  return (platform[key] ??= new Set(read().split(' ')));
}

/** The property names of the language, the DOM and Node, on whatever object. */
export const platformNames = (): Set<string> => platformList('names');

/** Whether `word` is a part of one of those. */
export const isPlatformWord = (word: string): boolean => platformList('words').has(word);

let everyday: Set<string> | undefined;

/** The platform's names that any code may use: those of a list, a string, a promise, an element or the document. */
export const everydayNames = (): Set<string> =>
  (everyday ??= new Set([
    ...[Array, String, Promise].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
    ...['Element', 'Document'].flatMap((type) =>
      domMembers(type)!.filter((name) => /^(?!on)[a-z]+[A-Z]/.test(name)),
    ),
  ]));
