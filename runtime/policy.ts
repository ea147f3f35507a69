import { UnknownIvarError } from './errors.ts';
import { didYouMean, type Finding } from './finding.ts';
import type { PolicyName } from './source.ts';
import { suggest } from './suggest.ts';

export type Logger = { warn(message: string): unknown } | ((message: string) => unknown);
export type Policy = PolicyName | readonly ['log', { logger?: Logger }] | ((findings: Finding[]) => unknown);

const NAMES: unknown[] = ['warn_once', 'warn', 'raise', 'log', 'none'] satisfies PolicyName[];

export function validatePolicy(policy: unknown): void {
  if (policy === undefined || typeof policy === 'function' || NAMES.includes(policy)) return;
  if (Array.isArray(policy) && policy[0] === 'log') {
    const logger = policy[1]?.logger;
    if (!logger || typeof (logger.warn ?? logger) === 'function') return;
  }
  throw new TypeError(
    `Unknown ivar policy ${JSON.stringify(policy)}.${didYouMean(suggest(String(policy), NAMES as string[]))} ` +
      `Use ${NAMES.join(', ')}, ['log', { logger }] with a logger that has warn(), or a function.`,
  );
}

/** `isNew` tells whether `warn_once` has yet to show a finding. */
export function applyPolicy(policy: Policy, findings: Finding[], isNew: (finding: Finding) => boolean): void {
  if (findings.length === 0 || policy === 'none') return;
  if (policy === 'raise') throw new UnknownIvarError(findings);
  if (typeof policy === 'function') return void policy(findings.map((finding) => ({ ...finding })));
  const logger: Logger =
    (typeof policy === 'string' ? policy !== 'log' && console : policy[1]?.logger) || console.log;
  for (const finding of policy === 'warn_once' ? findings.filter(isNew) : findings) {
    const text = `${finding.file}:${finding.line}:${finding.column}: warning: ${finding.message}`;
    if ('warn' in logger) logger.warn(text);
    else logger(text);
  }
}
