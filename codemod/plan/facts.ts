import type * as t from '@babel/types';
import { FileClasses, type OuterBequest } from '../../core/read/file.ts';
import { ignoredLines } from '../../core/read/ignore.ts';
import { isMember, memberName, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isWritten } from '../../core/syntax/sites.ts';
import type { Family } from '../../project/index/family.ts';
import type { ProjectIndex } from '../../project/index/project-index.ts';
import { inheritedFrom } from '../../project/index/signatures.ts';
import type { SourceFile } from '../../project/source-file.ts';
import type { Link } from '../../project/summary/summary.ts';
import type { Task } from '../outcome.ts';
import { Source } from '../text/source.ts';
import { type FileStyle, readFileStyle } from '../text/style.ts';

/** What every class of a file needs to know about it. */
export interface FileFacts {
  source: Source;
  task: Task;
  index: ProjectIndex;
  classes: FileClasses;
  /** How the file writes `ivar`. */
  macroSpellings: Set<string>;
  ignoredLines: Set<number>;
  /** JSDoc types are checked. */
  typeChecked: boolean;
  /** The build strips types, and may take a field without a value for one. */
  typed: boolean;
  familyOf(node: t.Class): Family;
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
export function readFacts(file: SourceFile, task: Task, index: ProjectIndex): FileFacts {
  const { text, ast, scopes, path } = file;
  const source = new Source(file);
  const hasMacros = file.classes.use.ivar.length > 0;
  if (hasMacros) file.classes.readAll();
  const fromOtherFile: OuterBequest = (parent) => inheritedFrom(index.resolve(parent as Link, path), index);
  // A migration reads each class only once its parent has been migrated.
  const classes = task.eject
    ? new FileClasses(scopes, fromOtherFile)
    : hasMacros
      ? new FileClasses(scopes)
      : file.classes;
  const header = source.commentsIn({ start: 0, end: ast.program.body[0]?.start ?? 0 });
  const hasPragma = (pragma: string): boolean => header.some(({ value }) => value.includes(pragma));
  const known = new Map<t.Node, Family>();
  let style: FileStyle | undefined;
  let injected: Set<string | undefined> | undefined;
  return {
    source,
    task,
    index,
    classes,
    macroSpellings: new Set(classes.use.ivar.map(({ node }) => source.slice(node))),
    ignoredLines: ignoredLines(source.comments, text),
    typeChecked:
      !source.typescript && (hasPragma('@ts-check') || (Boolean(task.checkJs) && !hasPragma('@ts-nocheck'))),
    typed: source.typescript || source.syntax.plugins!.includes('flow') || Boolean(task.mayEraseFields),
    familyOf(node) {
      if (!known.has(node)) known.set(node, index.familyOf(path, node.start!, file));
      return known.get(node)!;
    },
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
