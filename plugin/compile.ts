// One file: read its classes, expand their macros, and in development instrument them.
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { expandClass } from '../core/expand/class.ts';
import { schedule } from '../core/expand/schedule.ts';
import { PACKAGE } from '../core/package-name.ts';
import { FileClasses } from '../core/read/file.ts';
import type { MacroWarning } from '../core/read/warning.ts';
import { listWarnings } from '../core/read/warnings.ts';
import type { FileText } from '../core/references/file-text.ts';
import { Scopes } from '../core/syntax/scopes.ts';
import type { Site } from '../core/syntax/sites.ts';
import { annotateGenerated } from './host/annotate.ts';
import { removeCheckCalls, removeUnusedBindings } from './host/cleanup.ts';
import { type Host, Imports } from './host/imports.ts';
import { pathFinder } from './host/paths.ts';
import { constructorPath, parentReader, pinComputedKeys, renameClashes } from './host/scope.ts';
import { newTemporary } from './host/temporary.ts';
import { FileReferences } from './instrument/file-references.ts';
import { type FileCheck, instrumentClass } from './instrument/class.ts';
import type { Pipeline } from './pipeline.ts';

export interface FileSettings extends Host {
  pipeline: Pipeline;
  /** Read only for a file that has macros or is checked. */
  text(): FileText;
  /** Absent where the file is not checked. */
  check?: Pick<FileCheck, 'options' | 'file' | keyof FileText>;
}

export function compileFile(program: NodePath<t.Program>, settings: FileSettings): MacroWarning[] {
  // An unchecked file that never names the package has no macros. An empty `code` proves nothing: the tree came
  // without its text.
  if (!settings.check && settings.code && !settings.code.includes(PACKAGE)) return [];
  const scopes = new Scopes(program.node, settings.code);
  const fileReferences = settings.check && new FileReferences(scopes, settings.check);
  const file = new FileClasses(scopes);
  const { use } = file;
  const shapes = new Map(file.readAll().map((shape) => [shape.node, shape]));
  const warnings = [...shapes.values()]
    .filter(({ calls }) => calls.size > 0)
    .flatMap((shape) => listWarnings(shape, file, settings.text()));
  const parents = new Map([...shapes.keys()].map((node) => [node, file.parentOf(node)]));
  const modelSubclasses = new Set([...shapes.keys()].filter((node) => file.extendsModel(node)));
  const pathOf = pathFinder(program);
  const classes = [...file.sites.values()].map(pathOf);
  const bindings = use.variables.flatMap(
    ({ name, declaration }) => pathOf(declaration).scope.getBinding(name) ?? [],
  );
  const imports = new Imports(program, settings);
  const checkCalls = use.checkIvars
    .filter(({ key, parent }) => key === 'callee' && parent!.node.type === 'CallExpression')
    .map(({ parent }) => pathOf(parent as Site<t.CallExpression>));
  const check: FileCheck | undefined = settings.check && {
    ...settings.check,
    pipeline: settings.pipeline,
    checkCalls,
    parentOf: (node) => parents.get(node),
    fileReferences: fileReferences!,
    watch: (path) => imports.exportOf(path, PACKAGE, '__watch'),
  };
  const macroCallees = [...shapes.values()].flatMap(({ calls }) =>
    [...calls].map((call) => (call as t.CallExpression).callee),
  );
  const gone = new Set<t.Node>([...macroCallees, ...(check ? [] : removeCheckCalls(checkCalls))]);
  removeUnusedBindings(bindings, gone);

  for (const path of classes) {
    const shape = shapes.get(path.node)!;
    const hasMacros = shape.calls.size > 0;
    const instrumentation = check && instrumentClass(path, shape, check);
    const initialisers = hasMacros ? schedule(shape, settings.pipeline) : [];
    if (hasMacros) {
      renameClashes(path, shape, initialisers);
      pinComputedKeys(path, initialisers);
      expandClass(shape, initialisers, {
        typed: settings.pipeline.typed,
        extendsModel: modelSubclasses.has(path.node),
        parent: parentReader(path),
        inheritance: (name) => imports.inheritance(path, name),
        temporary: (hint) => newTemporary(path, hint),
        models: (name) => imports.exportOf(path, `${PACKAGE}/models`, name),
        inspectOptions: instrumentation?.inspectOptions,
      });
      if (settings.pipeline.typescript) annotateGenerated(path.node);
      // Plugins that lower parameters and blocks rely on the constructor's bindings.
      constructorPath(path)?.scope.crawl();
    }
    instrumentation?.finish(initialisers);
  }
  imports.write();
  return warnings;
}
