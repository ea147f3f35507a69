// Gives a file the macro, in its own module system.
import type * as t from '@babel/types';
import { PACKAGE } from '../../core/package-name.ts';
import { isIdentifier } from '../../core/syntax/expressions.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { systemOfFile } from '../../project/module-system.ts';
import type { FileFacts } from '../plan/facts.ts';
import { type Edit, insert } from '../text/edits.ts';
import { quoted } from '../text/style.ts';
import { placeImport } from './import-place.ts';

export interface MacroName {
  name: string;
  isImported: boolean;
}

/** The file's name for `ivar`: the one it has, or one that nothing in it uses. */
export function chooseMacroName({ source: { scopes }, classes }: FileFacts): MacroName {
  const sitesOf = (name: string): Site[] => scopes.find(name, (node) => isIdentifier(node, name));
  const present = classes.use.macroVariables.find((variable) => {
    const isShadowed = sitesOf(variable.name).some(
      (site) => scopes.variableAt(variable.name, site) !== variable,
    );
    return variable.scope === scopes.root && !isShadowed;
  });
  if (present) return { name: present.name, isImported: true };
  let name = 'ivar';
  while (sitesOf(name).length > 0) name = `_${name}`;
  return { name, isImported: false };
}

export function addImport(facts: FileFacts, name: string): Edit {
  const { source } = facts;
  const { body } = source.ast.program;
  const style = facts.style();
  const system = systemOfFile(source, facts.task.inModulePackage);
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
    source.typescript && usesImportEquals && system !== 'esm'
      ? [`import ${name}Codemod = require(${module})`, `const ${pattern} = ${name}Codemod`]
      : system === 'esm' || (source.typescript && !system)
        ? [`import ${braced(specifier)} from ${module}`]
        : [`${style.keyword} ${pattern} = require(${module})`];

  const { at, side, isApart } = placeImport(source, name);
  const lineEnd = source.lineEndAt(at);
  const next = source.nextToken(at);
  const needsSemicolon = /[([`+\-/]/.test(source.text.charAt(next)) || !source.startsLine(next);
  const text = statements
    .map((statement) => statement + (needsSemicolon ? ';' : style.semicolon))
    .join(lineEnd);
  const between = isApart ? lineEnd + lineEnd : lineEnd;
  return insert(at, side === 'after' ? between + text : text + between + source.indentAt(at));
}
