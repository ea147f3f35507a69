// A class's references, and the compact form that compiled code has them in.
import type { SourceReference, Use } from './source.ts';

const ACCESSES = { r: 'read', w: 'write', t: 'test', d: 'fill', p: 'probe', s: 'install' } as const;

/**
 * `read` includes `+=`. `test` reads in a test for the value, `fill` sets if missing (`??=`), `probe` only asks
 * for the key (`in`), and `install` sets or declares it by other means than an assignment.
 */
export type Access = (typeof ACCESSES)[Use];

export interface Reference {
  name: string;
  access: Access;
  /** 0 for one that is never reported. It still counts as a read or a write. */
  line: number;
  column: number;
  /** The names that the class tests, but never sets, on the way to it. */
  guards?: string[];
  /** The member that it stands in. Compiled code has it only for the constructor and for accessors. */
  within?: string;
  isInAccessor?: boolean;
  /** Compiled code has neither of these. `valueName` is the `x` of `this.name = x` or `this.name = options.x`. */
  isCalled?: boolean;
  valueName?: string;
}

export const isSetting = ({ access }: Reference): boolean =>
  access === 'write' || access === 'fill' || access === 'install';

export function unpackReference([name, use, line, column, guards, within]: SourceReference): Reference {
  return {
    name,
    access: ACCESSES[use],
    line,
    column,
    guards,
    within,
    isInAccessor: within !== undefined && within !== 'constructor',
  };
}

export function packReference({
  name,
  access,
  line,
  column,
  guards,
  within,
  isInAccessor,
}: Reference): SourceReference {
  const use = (Object.keys(ACCESSES) as Use[]).find((letter) => ACCESSES[letter] === access)!;
  if (isInAccessor || (within === 'constructor' && access === 'write'))
    return [name, use, line, column, guards ?? [], within];
  return guards ? [name, use, line, column, guards] : [name, use, line, column];
}
