import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { FileError } from './file-error.ts';
import { isTypeScript } from './language.ts';

export interface Parsed {
  ast: t.File;
  /** The options that fitted, for parsing new text of the same file. */
  syntax: ParserOptions;
}

function languagesFor(path: string, text: string): ParserPlugin[][] {
  if (isTypeScript(path)) return [/x$/i.test(path) ? ['typescript', 'jsx'] : ['typescript']];
  // `f<T>(x)` is a generic call in Flow and two comparisons in JavaScript, so Flow comes first only with
  // `@flow`.
  return text.includes('@flow') ? [['jsx', 'flow']] : [['jsx'], ['jsx', 'flow']];
}

interface ParseFailure extends SyntaxError {
  pos: number;
  loc: { line: number; column: number };
}

/** `more` adds to the parser's options. With `errorRecovery`, a name may be declared twice, and no more is forgiven. */
export function parseFile(path: string, text: string, more?: ParserOptions): Parsed {
  let furthest: ParseFailure | undefined;
  for (const language of languagesFor(path, text)) {
    for (const decorators of ['decorators', 'decorators-legacy'] as const) {
      const syntax: ParserOptions = {
        sourceType: 'unambiguous',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
        attachComment: false,
        ...more,
        plugins: [
          ...language,
          decorators,
          'decoratorAutoAccessors',
          'deferredImportEvaluation',
          'deprecatedImportAssert',
          'sourcePhaseImports',
          'exportDefaultFrom',
        ],
      };
      try {
        const ast = parse(text, syntax);
        const error = ast.errors?.find(({ reasonCode }) => reasonCode !== 'VarRedeclaration');
        if (error) throw error;
        return { ast, syntax };
      } catch (error) {
        if (!(error as ParseFailure).loc) throw error;
        if (!furthest || (error as ParseFailure).pos > furthest.pos) furthest = error as ParseFailure;
      }
    }
  }
  const { message, loc } = furthest!;
  const cause = message.replace(/\.? \(\d+:\d+\)$/, '');
  const place = { line: loc.line, column: loc.column + 1 };
  throw new FileError('syntax', `${cause}. Fix the syntax, or leave the file out with --ignore.`, place);
}
