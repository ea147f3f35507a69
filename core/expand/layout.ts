// A subclass that has to ask its parent for the signature asks once, at its first `new`. The answer is its layout:
//
//   layout.arg0, …             where each of the class's positional arguments is in a call
//   layout.options             where the options are; `layout.noOptions` stands in for missing ones
//   layout['inherits arg x']   true if an ancestor takes `x` too, and else undefined; likewise for a kwarg
//   layout.passFor(args)       the pass: a function from this call's arguments to the parent's
//   layout.firstPass           the pass of the first call, which had `layout.firstLength` arguments
//
// The class's variable holds `() => layout`, not the layout itself. V8 inlines that function and then treats the layout
// and all of the above as constants, which it would not do for an object in a variable.
import type * as t from '@babel/types';
import * as b from '../syntax/build.ts';
import type { ClassContext, Context } from './context.ts';

/** The variable is declared at its first use, since most classes need none. */
export function withLayout(context: Context): ClassContext {
  let name: string | undefined;
  return { ...context, layout: (): t.Identifier => b.id((name ??= context.temporary('getLayout'))) };
}
