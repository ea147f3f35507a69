// Owners that are a class or a module itself: `Model.find = function () {}`, `exports.find = …`, `export const …`.
import type * as t from '@babel/types';
import type { Selves } from '../../core/references/selves.ts';
import { isMember, keyName } from '../../core/syntax/expressions.ts';
import { innermost } from '../../core/syntax/literals.ts';
import { boundNames } from '../../core/syntax/names.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isWritten, type Site } from '../../core/syntax/sites.ts';
import { Draft } from './draft.ts';
import { isCapitalised, linkTo, pathOf } from './links.ts';
import { OWN_EXPORTS } from './summary.ts';

const isExports = (path: string[]): boolean => /^(module,)?exports$/.test(path.join());

/** Whether the file uses its `exports` for nothing but `exports.name`. */
function listsExports(scopes: Scopes): boolean {
  const globals = (name: string): Site[] => scopes.usesByVariable(name).get(undefined) ?? [];
  const ofModule = globals('module')
    .map(({ parent }) => parent!)
    .filter(({ node }) => isExports(pathOf(node) ?? []));
  return [...globals('exports'), ...ofModule].every(
    (site) =>
      site.key === 'object' && !isWritten(site) && !(site.parent!.node as t.MemberExpression).computed,
  );
}

/** One for each object that has its members assigned one by one. */
export function draftStatics(scopes: Scopes, selves: Map<t.Node, Selves>): Draft[] {
  const drafts = new Map<string, Draft>();
  for (const [name, sites] of scopes.table.members) {
    for (const site of sites) {
      const { node, parent, key } = site;
      const outer = parent!.node;
      if (key !== 'left' || outer.type !== 'AssignmentExpression' || !isMember(node)) continue;
      const path = pathOf(node.object);
      if (!path || [...path, name].includes('prototype') || isExports([...path, name])) continue;
      const variable = scopes.variableAt(path[0]!, site);
      const isModule = !variable && isExports(path);
      // Vue 3's counterpart of `Vue.prototype`.
      const isForAllComponents = path.at(-1) === 'globalProperties';
      if (!isModule && !isForAllComponents && !isCapitalised(path) && !selves.has(innermost(outer.right)))
        continue;
      const id = isModule ? OWN_EXPORTS : `${variable?.declaration.node.start} ${path}`;
      if (!drafts.has(id)) {
        const draft = new Draft(
          isModule && listsExports(scopes) ? 'object' : isForAllComponents ? 'extension' : 'static',
          site,
          scopes,
        );
        draft.name = path.join('.');
        if (draft.kind === 'object') draft.value = scopes.root;
        else
          draft.parent = isModule
            ? { kind: 'import', from: OWN_EXPORTS, path: [] }
            : linkTo(node.object, site, scopes);
        drafts.set(id, draft);
      }
      drafts.get(id)!.addMember(name, outer.right);
    }
  }
  return [...drafts.values()];
}

/**
 * The module as an owner, which is what `import * as` gives. There is none for a file with `export *`, whose
 * names cannot be listed, or with a default export, which has the same link as the module itself.
 */
export function draftModule(scopes: Scopes): Draft[] {
  const { root, table } = scopes;
  const names = table.exports.flatMap(({ node: { declaration, specifiers } }) => [
    ...(declaration?.type === 'TSModuleDeclaration'
      ? [keyName({ key: declaration.id })]
      : boundNames(declaration)),
    ...specifiers.map(({ exported }) => keyName({ key: exported })),
  ]);
  const hasOthers = root.node.body.some(({ type }) => /^Export(Default|All)|^TSExportAssignment/.test(type));
  if (names.length === 0 || hasOthers || names.includes('default')) return [];
  const draft = new Draft('object', root, scopes);
  draft.name = 'exports';
  draft.value = root;
  for (const name of names) draft.fields.set(name!, undefined);
  return [draft];
}
