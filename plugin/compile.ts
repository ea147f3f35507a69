// One file: read its classes, expand their macros, and in development instrument them.
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { expandClass } from '../core/expand/class.ts';
import { schedule } from '../core/expand/schedule.ts';
import { removeCheckCalls, removeUnusedBindings } from './host/cleanup.ts';
import { type Host, Imports, mockFactoryOf } from './host/imports.ts';
import { constructorPath, parentReader, pinComputedKeys, renameClashes } from './host/scope.ts';
import { type FileCheck, instrumentClass } from './instrument/class.ts';
import { findPackageUse, PACKAGE, type PackageUse } from '../core/read/package.ts';
import { findClasses, readClasses } from '../core/read/file.ts';
import { isIgnoredClass } from '../core/read/ignore.ts';
import { isIdentifier } from '../core/syntax/expressions.ts';
import { isDecorated } from '../core/syntax/members.ts';
import { wordFinder } from '../core/syntax/offsets.ts';

export interface FileSettings extends Host {
  typed: boolean;
  /** Absent where the file is not checked. */
  check?: Pick<FileCheck, 'options' | 'file' | 'ignoredLines'> & {
    /** Another plugin records constructor parameters, so a decorated subclass must not gain a constructor. */
    readsMetadata: boolean;
  };
}

const NO_USE: PackageUse = { ivar: [], checkIvars: [], bindings: [], macroBindings: [] };

function mayInstrument(path: NodePath<t.Class>, settings: FileSettings): boolean {
  const { node } = path;
  if (isIgnoredClass(node, settings.check!.ignoredLines)) return false;
  if (settings.check!.readsMetadata && isDecorated(node) && node.superClass && !constructorPath(path))
    return false;
  // Vitest's mock factories can neither use the file's imports nor `require`.
  const callee = (mockFactoryOf(path)?.parent as t.CallExpression | undefined)?.callee;
  return !callee || !isIdentifier((callee as t.MemberExpression).object, 'vi');
}

export function compileFile(program: NodePath<t.Program>, settings: FileSettings): void {
  // A tree that was handed over without its text has to be searched.
  const mayHold = (word: string): boolean => !settings.code || settings.code.includes(word);
  const use = mayHold(PACKAGE) ? findPackageUse(program, settings.code) : NO_USE;
  if (
    use.bindings.length + use.ivar.length + use.checkIvars.length === 0 &&
    !(settings.check && mayHold('class'))
  )
    return;

  const classes = findClasses(program, settings.code);
  const shapes = readClasses(classes, use.ivar);
  const imports = new Imports(program, settings);
  const checkCalls = use.checkIvars
    .filter(({ key, parent }) => key === 'callee' && parent.type === 'CallExpression')
    .map(({ parentPath }) => parentPath as NodePath<t.CallExpression>);
  const check: FileCheck | undefined = settings.check && {
    ...settings.check,
    checkCalls,
    holdsThis: wordFinder(settings.code, 'this'),
    initialNames: new Map(
      [...shapes.values()]
        .flatMap(({ declarations }) => declarations)
        .flatMap(({ initial, init, from }) => (initial ? [[initial.entry, init ? from : ''] as const] : [])),
    ),
    runtime: (path, name) => imports.exportOf(path, PACKAGE, name),
  };
  const macroCallees = [...shapes.values()].flatMap(({ calls }) =>
    [...calls].map((call) => (call as t.CallExpression).callee),
  );
  const gone = new Set<t.Node>([...macroCallees, ...(check ? [] : removeCheckCalls(checkCalls))]);
  removeUnusedBindings(use.bindings, gone);

  for (const path of classes) {
    const shape = shapes.get(path.node)!;
    const hasMacros = shape.calls.size > 0;
    const instrumentation =
      check && mayInstrument(path, settings) ? instrumentClass(path, shape, check) : undefined;
    if (hasMacros) {
      const turns = schedule(shape);
      renameClashes(path, shape, turns);
      pinComputedKeys(path, turns);
      expandClass(shape, turns, {
        typed: settings.typed,
        parent: parentReader(path),
        inheritance: (name) => imports.inheritance(path, name),
        models: (name) => imports.exportOf(path, `${PACKAGE}/models`, name),
        inspectOptions: instrumentation?.inspectOptions,
      });
      // Plugins that lower parameters and blocks rely on the constructor's bindings.
      constructorPath(path)?.scope.crawl();
    }
    instrumentation?.finish();
  }
  imports.write();
}
