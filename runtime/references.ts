// A class's references, and the compact form that compiled code has them in.
import type { SourceReference, Use, ValueKind } from './source.ts';
import { isClose } from './suggest.ts';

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
  /**
   * The names that enclosing conditions test and the class never sets: `isMesh` in `if (this.isMesh) this.geometry`.
   */
  guards?: string[];
  /** The enclosing member. Compiled code keeps it only for the constructor, and where it is close to `name`. */
  within?: string;
  /** What a write gives the name, or a read expects of it. */
  holds?: ValueKind;
  /** Its function may have another object as `this`. Compiled code gives it line 0, so that it is never reported. */
  isLoose?: boolean;
  /** The `x` of `this.name = x` or `this.name = options.x`. Compiled code lacks it. */
  valueName?: string;
}

export const isSetting = ({ access }: Reference): boolean =>
  access === 'write' || access === 'fill' || access === 'install';

export function unpackReference([
  name,
  use,
  line,
  column,
  guards,
  within,
  holds,
]: SourceReference): Reference {
  return { name, access: ACCESSES[use], line, column, guards, within: within || undefined, holds };
}

export function packReference(reference: Reference): SourceReference {
  const { name, access, guards, within = '', holds, isLoose } = reference;
  const use = (Object.keys(ACCESSES) as Use[]).find((letter) => ACCESSES[letter] === access)!;
  const [line, column] = isLoose ? [0, 0] : [reference.line, reference.column];
  const needsMember = within === 'constructor' ? access === 'write' : within && isClose(name, within);
  if (holds) return [name, use, line, column, guards ?? [], needsMember ? within : '', holds];
  if (needsMember) return [name, use, line, column, guards ?? [], within];
  return guards ? [name, use, line, column, guards] : [name, use, line, column];
}
