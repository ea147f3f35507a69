import type * as t from '@babel/types';
import type { Source } from '../read/signature.ts';
import * as b from '../syntax/build.ts';

/**
 * The mark: the static getter that tells subclasses about a signature. It is named by a string, since bundlers would
 * not drop an unused class that has a `Symbol.for` getter.
 */
export const MARK = '__ivars';

export interface Head {
  params: b.Parameter[];
  /** For a subclass without a constructor. */
  superCall?: t.Expression;
  /** The options object as the caller passed it. */
  options?: t.Expression;
}

export const names = (list: (string | null)[]): t.ArrayExpression =>
  b.array(list.map((name) => (name === null ? b.nil() : b.string(name))));
export const namesOf = (sources: Source[]): t.ArrayExpression => names(sources.map(({ name }) => name));
