// text → tree → one walk → summary
import { findSelves } from '../../core/references/selves.ts';
import { listKeyStrings } from '../../core/references/uses.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isComponent, splitComponent } from '../components.ts';
import { asFileError, describeFailure, FileError } from '../file-error.ts';
import { SourceFile } from '../source-file.ts';
import { listAccessors, mayDefineAnyAccessor } from './accessors.ts';
import { FlowReader } from './flows.ts';
import { readMacros } from './misuse.ts';
import { OwnerReader } from './owners.ts';
import { findPrototypes } from './prototypes.ts';
import { listUses } from './receivers.ts';
import { type FileSummary, opaqueSummary, wordsOf } from './summary.ts';
import { Types } from './types.ts';

function listGlobals(scopes: Scopes): string[] {
  return [...scopes.table.names.keys()].filter(
    (name) => /^[A-Z]/.test(name) && scopes.usesByVariable(name).has(undefined),
  );
}

function summariseTree(file: SourceFile, words: string[]): FileSummary | Pick<FileSummary, 'misuse'> {
  const { scopes } = file;
  const { table } = scopes;
  const { shapes, misuse } = readMacros(file);
  if (!shapes) return { misuse };
  const selves = findSelves(scopes);
  const types = new Types(file);
  const flows = new FlowReader(file, selves, new Set(words));
  const prototypes = findPrototypes(scopes);
  const reader = new OwnerReader(file, selves, types);
  const owners = reader.readAll(shapes, prototypes, flows);
  const strings = [...listKeyStrings(table)];
  return {
    owners,
    imports: flows.readImports(),
    ...listUses(table, selves, reader.ownerOf, types),
    strings,
    accessors: listAccessors(table, owners, strings),
    mayDefineAnyAccessor: mayDefineAnyAccessor(scopes, prototypes),
    globals: listGlobals(scopes),
    misuse,
    words,
    isOpaque: false,
  };
}

/** `parsed` spares parsing `text` again. */
export function summarise(path: string, text: string, parsed?: SourceFile): FileSummary {
  try {
    const { script, ending, markup } = isComponent(path)
      ? splitComponent(path, text)
      : { script: text, ending: '', markup: '' };
    const summary = summariseTree(parsed ?? new SourceFile(path + ending, script), wordsOf(markup));
    return 'owners' in summary ? summary : opaqueSummary(text, summary);
  } catch (thrown) {
    const error = asFileError(thrown);
    if (error instanceof FileError) return opaqueSummary(text, { failure: describeFailure(error) });
    throw error;
  }
}

/** The entry of a worker. JSON crosses its boundary faster than objects do, and is what the cache holds. */
export const summariseToJson = (files: { path: string; text: string }[]): string[] =>
  files.map(({ path, text }) => JSON.stringify(summarise(path, text)));
