// The Babel plugins that make TypeScript run as it would under Node or `tsc`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { NodePath, PluginItem, PluginObj } from '@babel/core';
import type * as t from '@babel/types';
import { insertAfterSuper } from '../../core/expand/initialisers.ts';
import * as b from '../../core/syntax/build.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import {
  addConstructor,
  constructorOf,
  type Field,
  isField,
  isTypeOnly,
  type Member,
} from '../../core/syntax/members.ts';
import { newTemporary } from '../../plugin/host/temporary.ts';

/**
 * For `import { unused } from './setup.ts'`, Node's own type stripping still runs setup.ts, but Babel's preset would
 * drop the import. So a bare `import './setup.ts'` is added.
 */
export const keepImportSideEffects: PluginItem = {
  pre({ path }: { path: NodePath<t.Program> }) {
    for (const statement of path.get('body')) {
      const { node } = statement;
      const isLoaded =
        node.type === 'ImportDeclaration' &&
        node.importKind !== 'type' &&
        /\.[cm]?[jt]s$/.test(node.source.value);
      if (isLoaded && existsSync(resolve(this.filename!, '..', node.source.value)))
        statement.insertAfter({
          type: 'ImportDeclaration',
          specifiers: [],
          source: b.string(node.source.value),
        });
    }
  },
  visitor: {},
} as PluginItem;

/** A computed key is worked out once, with the class. */
function targetOf(field: Field, path: NodePath<t.Class>, once: t.Statement[]): t.MemberExpression {
  const name = keyName(field);
  if (name !== undefined) return b.at(field.key, b.ownMember(name));
  const key = newTemporary(path, 'key');
  once.push(b.statement(b.assign(b.id(key), field.key as t.Expression)));
  return b.index(b.self(), b.id(key));
}

function assignFieldsOf(path: NodePath<t.Class>): void {
  const { node } = path;
  const assignments: t.Statement[] = [];
  node.body.body = node.body.body.flatMap((member): Member[] => {
    if (!isField(member) || member.type === 'ClassAccessorProperty') return [member];
    const isPrivate = member.type === 'ClassPrivateProperty';
    if (isPrivate && (member.static || !member.value)) return [member];
    // `release!: () => void` is only a type.
    if (!member.value || isTypeOnly(member)) return [];
    const once: t.Statement[] = [];
    const assignment = b.at(member, b.statement(b.assign(targetOf(member, path, once), member.value)));
    (member.static ? once : assignments).push(assignment);
    if (isPrivate) return [{ ...member, value: null }];
    return once.length > 0 ? [{ type: 'StaticBlock', body: once }] : [];
  });
  if (assignments.length === 0) return;
  const constructor = constructorOf(node) ?? addConstructor(node);
  if (node.superClass) insertAfterSuper(constructor, assignments);
  else constructor.body.body.unshift(...assignments);
}

/** `useDefineForClassFields: false`. Babel's own plugin would also lower `#private` members, which `tsc` keeps. */
export const assignFields: PluginObj = {
  visitor: {
    // Before the TypeScript preset, which then puts the parameter properties above these assignments.
    Program: (program) => program.traverse({ Class: { exit: assignFieldsOf } }),
  },
};
