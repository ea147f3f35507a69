import type * as t from '@babel/types';
import { FileClasses, type OuterSignature } from '../../core/read/file.ts';
import { ignoredLines } from '../../core/read/ignore.ts';
import type { OwnArguments } from '../../core/read/signature.ts';
import { isMember, memberName, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isWritten } from '../../core/syntax/sites.ts';
import type { Family } from '../../project/index/family.ts';
import type { ProjectIndex } from '../../project/index/project-index.ts';
import { inheritedFrom } from '../../project/index/signatures.ts';
import type { SourceFile } from '../../project/source-file.ts';
import type { Link } from '../../project/summary/summary.ts';
import type { Task } from '../outcome.ts';
import { ALL_PENDING, argumentsAfter } from '../progress.ts';
import { Source } from '../text/source.ts';
import { type FileStyle, readFileStyle } from '../text/style.ts';
import { type Ancestry, ancestryOf, type FinalArguments } from './ancestry.ts';

/** What every class of a file needs to know about it. */
export interface FileFacts {
  source: Source;
  task: Task;
  index: ProjectIndex;
  classes: FileClasses;
  /** How the file writes `ivar`. */
  macroSpellings: Set<string>;
  ignoredLines: Set<number>;
  /** TypeScript reads its JSDoc types, to check this file or those that import it. */
  typeChecked: boolean;
  /** The build strips types, and may delete `x;` as if it were only a type. */
  typed: boolean;
  /** The classes that this pass has dealt with, by their starts, each with its new arguments if it changes. */
  settled: Map<number, OwnArguments | undefined>;
  /** The other files that hold an ancestor which a plan has asked about, and which the run may yet change. */
  waitsFor: Set<string>;
  familyOf(node: t.Class): Family;
  ancestryOf(node: t.Class): Ancestry;
  /** Whether something reads the names of constructors' parameters. */
  hasInjector(): boolean;
  /** Whether the variable that `name` means around a class always has one value. */
  isConstantAt(name: string, node: t.Class): boolean;
  /** Whether the file assigns a `$inject` list, or its like, to the class called `name`. */
  hasInjectionList(name: string): boolean;
  style(): FileStyle;
}

/** Each `Name` in `Name.$inject = […]`. */
function listInjected(scopes: Scopes): Set<string | undefined> {
  const isList = (node: t.Node): boolean => isMember(node) && /^\$?inject$/.test(memberName(node) ?? '');
  const holders = scopes
    .find<t.MemberExpression>('inject', isList)
    .filter(isWritten)
    .map(({ node }) => unwrap(node.object));
  return new Set(holders.map((node) => (isMember(node) ? memberName(node) : (node as t.Identifier).name)));
}

/** Throws a MacroError if the file misuses a macro. */
export function readFacts(
  file: SourceFile,
  task: Task,
  index: ProjectIndex,
  progress = ALL_PENDING,
): FileFacts {
  const { text, ast, scopes, path } = file;
  const source = new Source(file);
  if (file.classes.use.ivar.length > 0) file.classes.readAll();
  const fromOtherFile: OuterSignature = (parent) => inheritedFrom(index.resolve(parent as Link, path), index);
  const classes = task.eject ? new FileClasses(scopes, fromOtherFile) : file.classes;
  const header = source.commentsIn({ start: 0, end: ast.program.body[0]?.start ?? 0 });
  const hasPragma = (pragma: string): boolean => header.some(({ value }) => value.includes(pragma));
  const known = new Map<t.Node, Family>();
  let style: FileStyle | undefined;
  let injected: Set<string | undefined> | undefined;
  const settled: FileFacts['settled'] = new Map();
  const waitsFor = new Set<string>();
  const finalArguments: FinalArguments = (owner) => {
    // Only a constructor with parameters is ever migrated.
    if (task.eject || !owner.construction.hasParameters) return owner.arguments;
    if (owner.path === path)
      return settled.has(owner.start) ? (settled.get(owner.start) ?? owner.arguments) : undefined;
    if (!progress.isPending(owner.path)) return argumentsAfter(progress, owner, index.project.sources);
    waitsFor.add(owner.path);
    return undefined;
  };
  const familyOf = (node: t.Class): Family => {
    if (!known.has(node)) known.set(node, index.familyOf(path, node.start!, file));
    return known.get(node)!;
  };
  return {
    source,
    task,
    index,
    classes,
    macroSpellings: new Set(classes.use.ivar.map(({ node }) => source.slice(node))),
    ignoredLines: ignoredLines(source.comments, text),
    typeChecked: !source.typescript && (Boolean(task.checkJs || task.allowJs) || hasPragma('@ts-check')),
    typed: source.typescript || source.syntax.plugins!.includes('flow') || Boolean(task.mayEraseFields),
    settled,
    waitsFor,
    familyOf,
    ancestryOf: (node) => ancestryOf(familyOf(node).self, index, finalArguments),
    hasInjector: () => Boolean(task.injectsByName) || index.hasInjector,
    isConstantAt(name, node) {
      const variable = scopes.variableAt(name, classes.sites.get(node)!);
      if (!variable) return name === 'undefined' || name === 'NaN' || name === 'Infinity';
      // An import is a live view of a variable that its module may change.
      return (
        /^(VariableDeclarator|(Class|Function)Declaration)$/.test(variable.declaration.node.type) &&
        scopes.isConstant(variable)
      );
    },
    hasInjectionList: (name) => (injected ??= listInjected(scopes)).has(name),
    style: () => (style ??= readFileStyle(source, index.project)),
  };
}
