import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import type { Initialiser } from '../../core/expand/schedule.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { isIgnoredClass } from '../../core/read/ignore.ts';
import type { Referent } from '../../core/read/referent.ts';
import type { FileText } from '../../core/references/file-text.ts';
import { privateNamesOf } from '../../core/references/own-code.ts';
import * as b from '../../core/syntax/build.ts';
import { isIdentifier, stringValue, unwrap, usesThis } from '../../core/syntax/expressions.ts';
import { contains } from '../../core/syntax/walk.ts';
import { packReference } from '../../runtime/references.ts';
import type { ClassSource } from '../../runtime/source.ts';
import { mockFactoryOf } from '../host/imports.ts';
import type { PluginOptions } from '../options.ts';
import type { Pipeline } from '../pipeline.ts';
import { explainUnchecked, type Reason } from '../unchecked.ts';
import type { FileReferences } from './file-references.ts';
import { attachWatcher, inferredName } from './attach.ts';
import { inspectOptions, inspectUnpassed } from './constructor.ts';
import { describeClass, listDefined, placeOf } from './describe.ts';
import { addHook } from './hook.ts';
import { createWatcher, callIfDefined } from './watcher.ts';

export interface FileCheck extends FileText {
  options: PluginOptions;
  pipeline: Pipeline;
  fileReferences: FileReferences;
  parentOf(node: t.Class): Referent | undefined;
  /** The file's name as findings show it. */
  file: string;
  /** The calls of `checkIvars`. */
  checkCalls: NodePath<t.CallExpression>[];
  /** The runtime's `__watch`, as seen from `path`. */
  watch(path: NodePath): t.Expression;
}

export interface Instrumentation {
  inspectOptions(options: t.Expression): t.Statement;
  /** To be called once the class is expanded. */
  finish(initialisers: Initialiser[]): void;
}

/** The calls `checkIvars(this)` whose `this` is an instance of the class. */
function ownCheckCalls(path: NodePath<t.Class>, calls: FileCheck['checkCalls']): t.CallExpression[] {
  const isOwn = (call: NodePath<t.CallExpression>): boolean => {
    const [subject] = call.node.arguments;
    const member = call.findParent(
      (parent) =>
        (parent.isFunction() && !parent.isArrowFunctionExpression()) || parent.parent.type === 'ClassBody',
    );
    return Boolean(subject && unwrap(subject).type === 'ThisExpression' && member?.parent === path.node.body);
  };
  return calls.filter(isOwn).map(({ node }) => node);
}

/** A string costs Babel and the browser far less than the same data as code. */
function asJson(source: ClassSource): t.StringLiteral {
  const value = JSON.stringify(source).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return { ...b.string(value), extra: { rawValue: value, raw: `'${value.replace(/['\\]/g, '\\$&')}'` } };
}

/**
 * Hands the options of `ivar.checked` to the watcher, as an argument where it is made. Options that work only inside
 * the class, such as `{ add: this.extra }`, stay in the static block, which then passes them on.
 */
function passSettings(shape: ClassShape, watcher: string): t.Expression[] {
  if (!shape.checked) return [];
  const { call } = shape.checked;
  const settings = (call.arguments[0] as t.Expression | undefined) ?? b.object();
  const ownName = shape.node.type === 'ClassExpression' && shape.node.id?.name;
  const isInner = (node: t.Node): boolean =>
    node.type === 'PrivateName' || Boolean(ownName && isIdentifier(node, ownName));
  if (!usesThis(settings) && !contains(settings, isInner)) return [b.thunk(settings)];
  shape.calls.delete(call);
  call.callee = b.thunk(callIfDefined(watcher, 'checked', [b.thunk(settings)]));
  call.arguments = [];
  return [];
}

/** `'worklet'`, `'use server'` and their like. */
const hasDirective = ({ node }: NodePath): boolean =>
  node.type === 'BlockStatement' && node.directives.some(({ value }) => value.value !== 'use strict');

/** The value in `static { ivar('item', { value: class {} }); }` moves to the constructor, away from the block's variables. */
function mayDeclareIvars(statement: t.Node): boolean {
  const call = statement.type === 'ExpressionStatement' ? unwrap(statement.expression) : undefined;
  return call?.type === 'CallExpression' && stringValue(call.arguments[0]) !== undefined;
}

/**
 * The inner class of `class A { Item = class {}; }`, `class A extends class {} {}` or
 * `function f(Item = class {}) {}`. The variable for its watcher would have to be declared outside `A` or `f`, whose
 * text would then depend on it.
 */
function isInHead(path: NodePath): boolean {
  const part = path.find(({ parentPath }) =>
    Boolean(parentPath?.isFunction() || parentPath?.isClass() || parentPath?.isStaticBlock()),
  );
  if (part?.parentPath!.isStaticBlock()) return mayDeclareIvars(part.node);
  return part !== null && (part.parentPath!.isClass() || (part.key !== 'body' && part.listKey !== 'body'));
}

function obstacleTo(path: NodePath<t.Class>, name: string | null, check: FileCheck): Reason | undefined {
  if (isIgnoredClass(path.node, check.ignoredLines)) return 'ignored';
  if (name === null) return 'computed-name';
  if (isInHead(path)) return 'in-head';
  return path.findParent(hasDirective) ? 'directive' : undefined;
}

/**
 * Call it before the class is expanded. Gives nothing for a class that instrumenting could change; see `obstacleTo`.
 */
export function instrumentClass(
  path: NodePath<t.Class>,
  shape: ClassShape,
  check: FileCheck,
): Instrumentation | undefined {
  const { node } = path;
  const name = node.id?.name ?? inferredName(path);
  const [line, column] = placeOf(node.id ?? node);
  const explain = (reason: Reason): void =>
    explainUnchecked(`${check.file}:${line}:${column}: class ${name || '(anonymous)'}`, reason);
  const obstacle = obstacleTo(path, name, check);
  if (obstacle) explain(obstacle);
  if (obstacle || name === null) return undefined;
  const watcher = path.scope.generateUid(`${name || 'class'}Ivars`);
  const { policy, strict } = check.options;
  const checkCalls = ownCheckCalls(path, check.checkCalls);
  const { sites, hasComputedWrites, borrows, isHanded } = check.fileReferences.byClass.get(node)!;
  const references = [...sites.keys()];
  const source: ClassSource = {
    name,
    file: check.file,
    line,
    column,
    references: references.map(packReference),
    ...describeClass(shape),
    policy,
  };
  const lists = {
    privateNames: privateNamesOf(node),
    accounted: check.fileReferences.forClass(references, node),
    assigned: check.fileReferences.forOthers(path.parentPath.scope.path.isProgram()),
  };
  Object.assign(source, Object.fromEntries(Object.entries(lists).filter(([, names]) => names.length > 0)));
  if (hasComputedWrites) source.computedWrites = true;
  if (borrows || isHanded) source.handed = true;
  if (mockFactoryOf(path) || check.file.includes('__mocks__/')) source.mock = true;
  if (strict) source.strict = true;
  if (checkCalls.length > 0) source.callsCheck = true;
  else if (check.options.check === 'marked' && shape.calls.size === 0) source.unmarked = true;
  for (const call of checkCalls) {
    call.arguments = [
      call.arguments[0]!,
      call.arguments[1] ?? b.object(),
      b.id(watcher),
      b.string(`${name}:${placeOf(call).join(':')}`),
    ];
  }
  const settings = passSettings(shape, watcher);
  const unpassed = inspectUnpassed(watcher, shape);
  const parent = check.parentOf(node);

  return {
    inspectOptions: (options) => inspectOptions(watcher, options),
    finish(initialisers) {
      const defined = listDefined(initialisers);
      if (defined.length > 0) source.defined = defined;
      shape.constructorNode?.body.body.push(...unpassed);
      const hook = addHook(path, parent, watcher, check.pipeline);
      if (hook !== 'own') explain(hook === 'parent' ? 'parent-only' : 'no-hook');
      const isInFunction = path.parentPath.scope.getFunctionParent() !== null;
      const create = createWatcher(check.watch(path), [asJson(source), ...settings], isInFunction);
      attachWatcher(path, { name, watcher, create, reliesOnParent: hook === 'parent' });
    },
  };
}
