import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The version in package.json. The path is from `dist/cjs/project`, where this file is once built. */
export const readPackageVersion = (): string =>
  JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')).version;

/**
 * What cached output depends on besides its input: this build and Babel. The build is named by a hash, since
 * every install from git has the same version.
 */
/* eslint-disable @typescript-eslint/no-require-imports */
export const readVersion = (): string =>
  `${require('./build.json')} ${require('@babel/core/package.json').version} ${require('@babel/parser/package.json').version}`;
