// A subclass without a constructor may declare an ancestor's argument again. If it gives no default of its own, the
// ancestor's holds: `new B().size` is 1 here, where a plain `this.size = size` in B would leave undefined.
//
//   class A { size = ivar.arg({ value: 1 }); }
//   class B extends A { size = ivar.arg(); }
import type * as t from '@babel/types';
import type { ClassShape } from '../read/class.ts';
import type { Declaration } from '../read/declaration.ts';
import * as b from '../syntax/build.ts';

/** Gives, for such a declaration, the value that the ancestors have left on the instance. */
export type InheritedValue = (
  declaration: Declaration,
  layout: () => t.Expression,
) => t.Expression | undefined;

export function inheritedValues({ signature, constructorNode }: ClassShape): InheritedValue {
  const { inherited, positional, keywords } = signature;
  if (constructorNode || inherited === 'base' || inherited === 'plain') return () => undefined;
  const sources = [...positional, ...keywords].filter(
    ({ declarations }) => !declarations.some(({ initial }) => initial),
  );
  const withoutDefault = new Set(sources.flatMap(({ declarations }) => declarations));

  return (declaration, layout) => {
    const { name, from, init, managed } = declaration;
    if (!withoutDefault.has(declaration) || managed || name.startsWith('#')) return undefined;
    if (inherited !== 'unknown')
      return (init === 'arg' ? inherited.positional : inherited.keywords).includes(from)
        ? b.ownMember(name)
        : undefined;
    // Undefined, rather than false, if no ancestor takes the argument.
    const isInherited = b.member(layout(), `inherits ${init} ${from}`);
    return b.logical(isInherited, '&&', b.ownMember(name));
  };
}
