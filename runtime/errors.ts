import type { Finding } from './finding.ts';

/** Thrown by the `raise` policy. */
export class UnknownIvarError extends ReferenceError {
  override name = 'UnknownIvarError';

  constructor(readonly findings: Finding[]) {
    super(
      findings.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`).join('\n'),
    );
  }
}

/** Thrown when a macro runs, which means that its file was not built with the plugin. */
export class IvarNotCompiledError extends Error {
  override name = 'IvarNotCompiledError';

  constructor() {
    super(
      "ivar() is a macro, and this file was not compiled. Put ivar() first among your bundler's plugins, " +
        "add plugins: ['ivar-codemod/plugin'] to your Babel configuration, or run: " +
        'node --import ivar-codemod/register app.js. For child processes, such as those of ' +
        'a test runner, set NODE_OPTIONS="--import ivar-codemod/register".',
    );
  }
}
