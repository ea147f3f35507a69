#!/usr/bin/env node
import { CommanderError } from 'commander';
import { visible } from '../codemod/report/wording.ts';
import { UsageError } from '../project/usage-error.ts';
import { parseArguments } from './arguments.ts';

async function main(): Promise<number> {
  try {
    const { paths, flags } = parseArguments(process.argv);
    // Not loaded for --help or a usage error.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { runCommand } = require('./command') as typeof import('./command.ts');
    return await runCommand(paths, flags);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const remedy = error instanceof UsageError ? '' : '. Check the path, its permissions and the free space.';
    const isExpected = error instanceof UsageError || (error as NodeJS.ErrnoException).syscall;
    process.stderr.write(
      `ivar-codemod: error: ${isExpected ? visible((error as Error).message) + remedy : (error as Error).stack}\n`,
    );
    return 2;
  }
}

// Setting the code, rather than exiting, lets the output drain.
void main().then((code) => (process.exitCode = code));
