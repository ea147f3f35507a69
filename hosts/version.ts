/** What compiled output depends on besides its input. Every install from git has the same version, so it is a hash. */
/* eslint-disable @typescript-eslint/no-require-imports */
export const readVersion = (): string =>
  `${require('./build.json')} ${require('@babel/core/package.json').version}`;
