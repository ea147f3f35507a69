// Gives a file the macro, in its own module system.
import type * as t from '@babel/types';
import { declaredSystem, type ModuleSystem } from '../../project/module-system.ts';
import { PACKAGE } from '../../core/read/package.ts';
import { isIdentifier, isMember } from '../../core/syntax/expressions.ts';
import { freeNames } from '../../core/syntax/names.ts';
import { contains } from '../../core/syntax/walk.ts';
import type { FileFacts } from '../plan/facts.ts';
import { type Edit, insert } from '../text/edits.ts';
import type { Source } from '../text/source.ts';
import { quoted } from '../text/style.ts';

/** `require('x')`, `require('x').y` or `require('x')(y)` */
function isRequire(node: t.Node | null | undefined): boolean {
  if (node?.type === 'CallExpression') return isIdentifier(node.callee, 'require') || isRequire(node.callee);
  return Boolean(node && isMember(node) && isRequire(node.object));
}

function isImport(statement: t.Statement): boolean {
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.every(({ init }) => isRequire(init));
  return statement.type === 'ImportDeclaration' || statement.type === 'TSImportEqualsDeclaration';
}

export function moduleSystem({ source, task }: FileFacts): ModuleSystem | undefined {
  const { program } = source.ast;
  const declared = declaredSystem(program, source.path);
  if (declared) return declared;
  if (program.sourceType === 'module') return 'esm';
  if (program.body.some(isImport)) return 'commonjs';
  if (task.inModulePackage) return 'esm';
  // A file that asks whether there is a module system is also meant to run without one.
  if (/typeof\s+(module|exports|define)\b/.test(source.text)) return undefined;
  const isExport = ({ start }: t.Node): boolean =>
    /^(module\.)?exports\b/.test(source.text.slice(start!, start! + 15));
  if (program.body.some(isExport)) return 'commonjs';
  const free = freeNames(program);
  return ['require', 'module', 'exports'].some((name) => free.has(name)) ? 'commonjs' : undefined;
}

export interface MacroName {
  name: string;
  isImported: boolean;
}

/** The file's name for `ivar`: the one it has, or one that nothing in it uses. */
export function chooseMacroName({ source, macros }: FileFacts): MacroName {
  const isTaken = (name: string, except: Set<t.Node> = new Set()): boolean =>
    source.text.includes(name) &&
    contains(source.ast.program, (node) => isIdentifier(node, name) && !except.has(node));
  for (const { identifier, referencePaths, scope, path } of macros?.use.macroBindings ?? []) {
    const own = new Set<t.Node>([identifier, ...referencePaths.map(({ node }) => node)]);
    contains(path.node, (node) => !own.add(node));
    if (scope.path.isProgram() && !isTaken(identifier.name, own))
      return { name: identifier.name, isImported: true };
  }
  let name = 'ivar';
  while (isTaken(name)) name = `_${name}`;
  return { name, isImported: false };
}

/** Before the first statement and the comments that belong to it, but below the file's header. */
function topOfCode(source: Source): number {
  const { body, directives, interpreter } = source.ast.program;
  let at = body[0]!.start!;
  const comments = source.commentsIn({ start: directives.at(-1)?.end ?? interpreter?.end ?? 0, end: at });
  for (const comment of comments.reverse()) {
    const isHeader =
      /^[!/]|@(flow|jsx|ts-(no)?check|license|file|module|jest-|vitest-)|copyright|^\s*(eslint(-disable|-env)?|globals?)\s/i.test(
        comment.value,
      );
    if (isHeader || source.hasBlankLine(comment.end, at) || !source.startsLine(comment.start)) break;
    at = comment.start;
  }
  return at;
}

export function addImport(facts: FileFacts, name: string): Edit {
  const { source } = facts;
  const { body } = source.ast.program;
  const style = facts.style();
  const system = moduleSystem(facts);
  const specifier = name === 'ivar' ? name : `ivar as ${name}`;
  const present = body.find(
    (node): node is t.ImportDeclaration => node.type === 'ImportDeclaration' && node.source.value === PACKAGE,
  );
  const last = present?.importKind === 'type' ? undefined : present?.specifiers.at(-1);
  if (last?.type === 'ImportSpecifier') return insert(last.end!, `, ${specifier}`);

  const braced = (text: string): string => `{${style.braceSpace}${text}${style.braceSpace}}`;
  const module = quoted(PACKAGE, style);
  const pattern = braced(specifier.replace(' as', ':'));
  const usesImportEquals = body.some(
    ({ type }) => type === 'TSImportEqualsDeclaration' || type === 'TSExportAssignment',
  );
  const statements =
    system === 'esm' || (source.typescript && !usesImportEquals)
      ? [`import ${braced(specifier)} from ${module}`]
      : source.typescript
        ? [`import ${name}Codemod = require(${module})`, `const ${pattern} = ${name}Codemod`]
        : [`const ${pattern} = require(${module})`];

  const firstOther = body.findIndex((statement) => !isImport(statement));
  const imports = body.slice(0, firstOther < 0 ? undefined : firstOther);
  // Packages come before the project's own files in most import orders.
  const anchor = imports.findLast((statement) => !/['"]\.{1,2}\//.test(source.slice(statement)));
  const at = anchor ? source.skipTrailingComments(source.endOf(anchor)) : topOfCode(source);
  const lineEnd = source.lineEndAt(at);
  const next = source.nextToken(at);
  const needsSemicolon = /[([`+\-/]/.test(source.text.charAt(next)) || !source.startsLine(next);
  const text = statements
    .map((statement) => statement + (needsSemicolon ? ';' : style.semicolon))
    .join(lineEnd);
  return insert(
    at,
    anchor ? lineEnd + text : text + lineEnd + (imports.length > 0 ? '' : lineEnd) + source.indentAt(at),
  );
}
