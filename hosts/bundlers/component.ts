// Compiles the macros in the scripts of a Vue or Svelte file, before the framework's compiler reads it.
import { PACKAGE } from '../../core/package-name.ts';
import { importedName } from '../../core/read/modules.ts';
import { findPackageUse } from '../../core/read/package.ts';
import { Scopes, type Variable } from '../../core/syntax/scopes.ts';
import { type Block, ENDINGS } from '../../project/components.ts';
import { FileError } from '../../project/file-error.ts';
import { parseFile } from '../../project/parse.ts';
import type { Build } from './build.ts';
import { findBlocks } from './component-blocks.ts';
import { splice } from './splice.ts';
import { type Compiled, type Script, transformScript } from './transform.ts';

export const COMPONENT = /\.(vue|svelte)$/;

/** Nothing for text that is no script. */
function scopesOf({ path, code, ending = '.js' }: Script): Scopes | undefined {
  try {
    return new Scopes(parseFile(path + ending, code).ast.program, code);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/** The imports of the package that the plugin removes once their macros are compiled. */
const importsIn = (scopes: Scopes | undefined): Variable[] =>
  scopes
    ? findPackageUse(scopes).variables.filter(({ declaration }) => declaration.node.type.startsWith('Import'))
    : [];

function writeImport({ name, declaration: { node } }: Variable): string {
  const exported = importedName(node);
  return `\nimport ${exported ? `{ ${exported} as ${name} }` : `* as ${name}`} from '${PACKAGE}';`;
}

/**
 * Vue's `<script setup>` can use an `ivar` that only the plain `<script>` imports. We compile each script alone, so
 * it gets a copy of the imports that it lacks.
 */
function withSharedImports(script: Script, scopes: Scopes | undefined, imports: Variable[]): Script {
  const lacking = imports.filter(
    ({ name }) => script.code.includes(name) && !scopes?.variableAt(name, scopes.root),
  );
  return { ...script, code: script.code + lacking.map(writeImport).join('') };
}

function scriptOf({ path, code: text, warn }: Script, { start, end, lang = 'js' }: Block): Script {
  // Blanks in place of what precedes it keep the lines and columns of errors and maps true.
  const code = text.slice(0, start).replace(/./g, ' ') + text.slice(start, end);
  return { path, code, ending: ENDINGS[lang], retainLines: true, warn };
}

export function compileComponent(component: Script, build: Build): Compiled | undefined {
  const { path, code, ending } = component;
  // Another plugin has compiled the component already, or has taken this script out of it.
  if (ending || importsIn(scopesOf(component)).length > 0) return transformScript(component, build);

  const blocks = findBlocks(path, code)
    .filter(({ lang = 'js' }) => lang in ENDINGS)
    .map((block) => ({ ...block, script: scriptOf(component, block) }));
  const scopes = blocks.map(({ script }) => scopesOf(script));
  const imports = scopes.flatMap(importsIn);
  const replacements = blocks.flatMap(({ start, end, script: own }, at) => {
    const script = withSharedImports(own, scopes[at], imports);
    return script.code.includes(PACKAGE) ? { start, end, compiled: transformScript(script, build)! } : [];
  });
  return replacements.length > 0 ? splice(path, code, replacements) : undefined;
}
