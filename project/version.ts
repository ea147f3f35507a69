import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Of the built package, which has this file in `dist/cjs/project`. */
export const readPackageVersion = (): string =>
  JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')).version;

/** What cached output depends on besides its input. Every install from git has the same version, so ours is a hash. */
/* eslint-disable @typescript-eslint/no-require-imports */
export const readVersion = (): string =>
  `${require('./build.json')} ${require('@babel/core/package.json').version} ${require('@babel/parser/package.json').version}`;
