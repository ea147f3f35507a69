// Tells the class's watcher when a constructor starts its ivars and when it ends.
import type * as t from '@babel/types';
import type { Source } from '../read/signature.ts';
import * as b from '../syntax/build.ts';
import { constructorOf } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';
import { clone, walk } from '../syntax/walk.ts';

const tell = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.call(b.member(b.id(watcher), event), args);

/** Only an object that lacks a kwarg can hide a misspelled one, and `in` runs no getter. */
export function inspectOptions(watcher: string, keywords: Source[], options: t.Expression): t.Expression {
  const complete = keywords.reduce<t.Expression>(
    (all, { name }) => b.logical(all, '&&', b.binary(b.string(name!), 'in', clone(options))),
    b.binary(b.unary('typeof', clone(options)), '===', b.string('object')),
  );
  const absent = b.binary(clone(options), '==', b.nil());
  return b.logical(b.logical(absent, '||', complete), '||', tell(watcher, 'options', [b.self(), options]));
}

/** One comparison says both that this constructor is the outermost and that the check is still due. */
function end(watcher: string): t.Statement {
  const newTarget: t.MetaProperty = { type: 'MetaProperty', meta: b.id('new'), property: b.id('target') };
  return {
    type: 'IfStatement',
    test: b.binary(newTarget, '===', b.member(b.id(watcher), 'due')),
    consequent: b.statement(tell(watcher, 'end', [b.self()])),
  };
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
