import type * as t from '@babel/types';
import type { Reference } from '../../runtime/references.ts';
import { addTo } from '../lists.ts';
import type { Site } from '../syntax/sites.ts';

/** The `if`, `?:` and `&&` around `site`, inner ones first. In `if (a) b`, `a` is the `test` and `b` is `guarded`. */
function branchesAround(site: Site, part: 'test' | 'guarded'): t.Node[] {
  const branches: t.Node[] = [];
  const [inCondition, inChain] = part === 'test' ? ['test', 'left'] : ['consequent', 'right'];
  for (let inner = site; inner.parent; inner = inner.parent) {
    const { node } = inner.parent;
    const isPart =
      node.type === 'LogicalExpression'
        ? node.operator === '&&' && inner.key === inChain
        : (node.type === 'IfStatement' || node.type === 'ConditionalExpression') && inner.key === inCondition;
    if (isPart) branches.push(node);
  }
  return branches;
}

/**
 * In `if (this.isMesh) use(this.geometry)`, records `isMesh` as a guard of `geometry`. If the class has no `isMesh`,
 * the line is meant for another class, and `geometry` is no typo. Names that the class assigns are left out.
 */
export function addGuards(sites: Map<Reference, Site>): void {
  const set = new Set([...sites.keys()].filter(({ access }) => access === 'write').map(({ name }) => name));
  const unset = [...sites].filter(([{ name }]) => !set.has(name));
  const tested = new Map<t.Node, string[]>();
  for (const [{ name, access }, site] of unset)
    if (access === 'test' || access === 'probe')
      for (const branch of branchesAround(site, 'test')) addTo(tested, branch, name);
  for (const [reference, site] of tested.size > 0 ? unset : []) {
    const guards = branchesAround(site, 'guarded').flatMap((branch) => tested.get(branch) ?? []);
    if (guards.length > 0) reference.guards = guards;
  }
}
