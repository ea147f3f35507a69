/** What cached output depends on besides its input. Every install from git has the same version, so ours is a hash. */
/* eslint-disable @typescript-eslint/no-require-imports */
export const readVersion = (): string =>
  `${require('./build.json')} ${require('@babel/core/package.json').version} ${require('@babel/parser/package.json').version}`;
