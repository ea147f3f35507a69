#!/usr/bin/env node
import { CommanderError } from 'commander';
import { visible } from '../core/escape.ts';
import { UsageError } from '../project/usage-error.ts';
import { parseArguments } from './arguments.ts';

async function main(): Promise<number> {
  try {
    const { paths, flags } = parseArguments(process.argv);
    // Neither is loaded for --help or a usage error.
    /* eslint-disable @typescript-eslint/no-require-imports */
    if (flags.typos) return await (require('./typos') as typeof import('./typos.ts')).runTypos(paths, flags);
    return await (require('./command') as typeof import('./command.ts')).runCommand(paths, flags);
    /* eslint-enable @typescript-eslint/no-require-imports */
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
