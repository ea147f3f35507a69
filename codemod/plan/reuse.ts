// Parameters that the constructor uses again. Without a parameter list, those uses read the ivar instead.
import { isIdentifierName } from '../../core/syntax/build.ts';
import { calleeOf, isSuperStatement } from '../../core/syntax/expressions.ts';
import { isClass } from '../../core/syntax/members.ts';
import { findVariableSites, isFunction, namesUsedIn } from '../../core/syntax/names.ts';
import { closestSite, isWritten, outsidePattern, type Site, withWrappers } from '../../core/syntax/sites.ts';
import { covers, rangeOf } from '../text/edits.ts';
import type { Reuse, Survey } from './survey.ts';

/** Whether `this.name` could stand in the variable's place. The proof then shows that the ivar still holds it. */
function isPlainRead(site: Site, afterSuper: number): boolean {
  const { parent } = withWrappers(site);
  return (
    site.node.type === 'Identifier' &&
    site.node.start! >= afterSuper &&
    !isWritten(site) &&
    !['id', 'param'].includes(outsidePattern(site).key) &&
    // `this.callback()` would give the function a `this`.
    calleeOf(parent!.node) !== site.node &&
    // A function runs later, when the ivar may hold something else.
    !closestSite(parent, ({ node }) => isFunction(node) || isClass(node))
  );
}

export function findReuses({ constructor, steps, parameters }: Survey): Reuse[] {
  const { body } = constructor;
  const afterSuper = body.body.find(isSuperStatement)?.end ?? 0;
  const inDefaults = namesUsedIn(constructor, []);
  const stores = steps.flatMap(({ canMove, entries }) => (canMove ? entries.map(({ store }) => store) : []));
  return [...parameters.origins].flatMap(([variable, { binder }]) => {
    if (parameters.uses.get(variable)! < 2) return [];
    const store = stores.find(({ use }) => use?.form === 'whole' && use.origin.binder === binder);
    if (!store || inDefaults.has(variable) || !isIdentifierName(store.name.replace(/^#/, ''))) return [];
    const sites = findVariableSites(body, (name) => name === variable).filter(
      ({ node }) => node !== store.value && !covers(rangeOf(binder!), rangeOf(node)),
    );
    return sites.length > 0 && sites.every((site) => isPlainRead(site, afterSuper))
      ? { variable, store, sites }
      : [];
  });
}
