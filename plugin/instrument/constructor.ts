// Tells the class's watcher when a constructor starts its ivars and when it ends.
import type * as t from '@babel/types';
import type { Source } from '../../core/read/signature.ts';
import * as b from '../../core/syntax/build.ts';
import { constructorOf } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { clone, walk } from '../../core/syntax/walk.ts';

const tell = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.call(b.member(b.id(watcher), event), args);

const when = (test: t.Expression, consequent: t.Statement, alternate?: t.Statement): t.IfStatement => ({
  type: 'IfStatement',
  test,
  consequent,
  alternate,
});
const all = (tests: t.Expression[]): t.Expression =>
  tests.reduce((left, right) => b.logical(left, '&&', right));

/**
 * Only an object that lacks a kwarg and has some other key can hide a misspelled one. The tests stand in
 * the constructor because the engine makes them nearly free there. Neither runs a getter.
 */
export function inspectOptions(watcher: string, keywords: Source[], options: t.Expression): t.Statement {
  const given = (): t.Expression => clone(options);
  const report = (): t.Statement => b.statement(tell(watcher, 'options', [b.self(), given()]));
  const isOther = all(keywords.map(({ name }) => b.binary(b.id('key'), '!==', b.string(name!))));
  const search: t.ForInStatement = {
    type: 'ForInStatement',
    left: b.variable('const', b.id('key')),
    right: given(),
    body: when(isOther, b.block([report(), { type: 'BreakStatement' }])),
  };
  const isComplete = all(keywords.map(({ name }) => b.binary(b.string(name!), 'in', given())));
  const isPrimitive = b.binary(b.unary('typeof', given()), '!==', b.string('object'));
  return when(
    b.binary(given(), '!=', b.nil()),
    b.block([when(isPrimitive, report(), when(b.unary('!', isComplete), search))]),
  );
}

/** One comparison says both that this constructor is the outermost and that the check is still due. */
function end(watcher: string): t.Statement {
  const newTarget: t.MetaProperty = { type: 'MetaProperty', meta: b.id('new'), property: b.id('target') };
  return when(
    b.binary(newTarget, '===', b.member(b.id(watcher), 'due')),
    b.statement(tell(watcher, 'end', [b.self()])),
  );
}

function addConstructor(node: t.Class): t.ClassMethod {
  const constructor = b.at(node, b.method('constructor', 'constructor', [], []));
  if (node.superClass) {
    constructor.params.push(b.rest('args'));
    constructor.body.body.push(b.statement(b.call({ type: 'Super' }, [b.spread(b.id('args'))])));
  }
  node.body.body.push(constructor);
  return constructor;
}

export function watchConstructor(node: t.Class, watcher: string): void {
  // `extends null` has no constructor that could run.
  if (node.superClass?.type === 'NullLiteral') return;
  const { body } = constructorOf(node) ?? addConstructor(node);
  walk(body, (inner) => {
    if (inner.type === 'ReturnStatement') {
      // `this` is wrapped because reading it throws if `super()` has not run.
      const leave = tell(watcher, 'leave', [
        inner.argument ?? b.unary('void', b.number(0)),
        b.thunk(b.self()),
      ]);
      inner.argument = leave;
    }
    // A `catch` would swallow a raised finding, and a `finally` may still set keys.
    return inner.type !== 'TryStatement' && !inner.type.endsWith('Expression') && !isFunction(inner);
  });
  body.body.push(end(watcher));
}
