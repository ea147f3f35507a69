// The calls of constructors, with what their arguments are named.
import type * as t from '@babel/types';
import { isBuiltInClass } from '../../core/read/file.ts';
import { isMember, isSuperStatement, unwrap } from '../../core/syntax/expressions.ts';
import { constructorOf, isClass } from '../../core/syntax/members.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { closestSite, type Site } from '../../core/syntax/sites.ts';
import { linkTo } from './links.ts';
import type { Call } from './summary.ts';

/** The `to` of `to`, `range.to` and `this.#to`. */
function nameIn(argument: t.Node): t.Identifier | undefined {
  const node = unwrap(argument);
  const name = isMember(node) && !node.computed ? node.property : node;
  if (name.type === 'PrivateName') return name.id;
  return name.type === 'Identifier' && name.name !== 'undefined' ? name : undefined;
}

/** The keys of an object literal. Undefined if it is empty, or has a spread or a key that is no identifier. */
function keysOf(argument: t.Node): t.Identifier[] | undefined {
  const node = unwrap(argument);
  const keys =
    node.type === 'ObjectExpression'
      ? node.properties.map((one) => 'key' in one && !one.computed && one.key)
      : [];
  return keys.length > 0 && keys.every((key) => key && key.type === 'Identifier')
    ? (keys as t.Identifier[])
    : undefined;
}

function superArgumentsOf(node: t.Class): t.Node[] {
  const statement = constructorOf(node)?.body.body.find(isSuperStatement) as
    t.ExpressionStatement | undefined;
  return (statement?.expression as t.CallExpression | undefined)?.arguments ?? [];
}

export function listCalls(scopes: Scopes, isIgnored: (line: number) => boolean): Call[] {
  const read = (callee: t.Node, given: t.Node[], site: Site): Call[] => {
    const of = given.length > 0 ? linkTo(callee, site, scopes) : undefined;
    if (!of || of.kind === 'unknown' || (of.kind === 'global' && isBuiltInClass(of))) return [];
    const spread = given.findIndex(({ type }) => type === 'SpreadElement');
    const names = (spread < 0 ? given : given.slice(0, spread)).map(nameIn);
    const keys = spread < 0 ? keysOf(given.at(-1)!) : undefined;
    const places = (keys ? names.with(-1, keys[0]) : names).flatMap((name) => {
      const start = name?.loc!.start;
      return start && !isIgnored(start.line) ? [start.line, start.column + 1] : [0, 0];
    });
    const within = closestSite(site, ({ node }) => isClass(node))?.node.start ?? undefined;
    return [
      {
        of,
        names: names.map((name) => name?.name ?? null),
        hasSpread: spread >= 0,
        places,
        keys: keys?.map(({ name }) => name),
        within,
      },
    ];
  };
  const { instances, classes } = scopes.table;
  return [
    ...instances.flatMap((site) => read(site.node.callee, site.node.arguments, site)),
    ...classes.flatMap((site) =>
      site.node.superClass ? read(site.node.superClass, superArgumentsOf(site.node), site) : [],
    ),
  ];
}
