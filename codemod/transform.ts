// The codemod as a jscodeshift transform. It edits the text by position and never reprints, so it has no
// use for jscodeshift's parser.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { FileError } from '../project/file-error.ts';
import { GENERATED } from '../project/files/limits.ts';
import { Projects } from '../project/projects.ts';
import { REASONS } from './reasons.ts';
import { rewrite } from './rewrite.ts';

export interface TransformOptions {
  init?: 'arg' | 'kwarg';
  keepSignature?: boolean;
  'keep-signature'?: boolean;
  partial?: boolean;
  shorter?: boolean;
  eject?: boolean;
  /** Migrates scripts too. jscodeshift does not tell a transform which files were named. */
  scripts?: boolean;
  /** Set by jscodeshift's runner. */
  transform?: string;
  verbose?: number | string;
}

/** jscodeshift gives one options object to all the files of a run. */
const runs = new WeakMap<TransformOptions, Projects>();

export default function transform(
  { path = 'file.js', source }: { path?: string; source: string },
  api: { report?(message: string): void } = {},
  options: TransformOptions = {},
): string {
  if (options.init !== undefined && options.init !== 'arg' && options.init !== 'kwarg') {
    throw new Error(`--init cannot be ${JSON.stringify(options.init)}. Use arg or kwarg.`);
  }
  if (GENERATED.test(path)) return source;
  const projects = runs.get(options) ?? new Projects(realpathSync(process.cwd()));
  if (options.transform !== undefined) runs.set(options, projects);
  try {
    const { text, skips } = rewrite(
      source,
      {
        path: existsSync(path) ? realpathSync(path) : resolve(path),
        partial: options.partial,
        shorter: options.shorter,
        init: options.init,
        keepSignature: options.keepSignature ?? options['keep-signature'],
        eject: options.eject,
        named: options.scripts ?? (options.transform === undefined || process.argv.includes(path)),
      },
      projects,
    );
    if (text !== source && source.includes('\uFFFD')) {
      throw new FileError(
        'encoding',
        'jscodeshift reads UTF-8 only, and would damage this file. Use the ivar-codemod command.',
      );
    }
    for (const { line, column, reason } of skips) {
      if (reason === 'script' || Number(options.verbose) > 0)
        api.report?.(`${line}:${column} ${reason}: ${REASONS[reason].message}`);
    }
    return text;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const place = error.place ? `:${error.place.line}:${error.place.column}` : '';
    throw new Error(`${path}${place}: ${error.message}`, { cause: error });
  }
}
