import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import { FileClasses } from '../core/read/file.ts';
import { Scopes } from '../core/syntax/scopes.ts';
import { parseFile } from './parse.ts';

/** A parsed file. Its text has no byte-order mark. */
export class SourceFile {
  readonly ast: t.File;
  /** The options that fitted, for parsing new text of the same file. */
  readonly syntax: ParserOptions;
  readonly scopes: Scopes;
  private found?: FileClasses;

  /** Throws a FileError for text that does not parse. */
  constructor(
    readonly path: string,
    readonly text: string,
    options?: ParserOptions,
  ) {
    ({ ast: this.ast, syntax: this.syntax } = parseFile(path, text, options));
    this.scopes = new Scopes(this.ast.program, text);
  }

  get classes(): FileClasses {
    return (this.found ??= new FileClasses(this.scopes));
  }
}
