export { __watch, checkAll, checkIvars, setPolicy } from './check.ts';
export { IvarNotCompiledError, UnknownIvarError } from './errors.ts';
export type { Finding, Place } from './finding.ts';
export { type ArgumentOptions, type Ivar, ivar, type IvarOptions } from './macro.ts';
export { type Manifest, manifestOf } from './manifest.ts';
export type { Logger, Policy } from './policy.ts';
export type { CheckOptions } from './chain.ts';
