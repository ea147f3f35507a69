// Migrates one file's text: find, plan, edit, prove.
import type * as t from '@babel/types';
import { type ClassShape, readClass } from '../core/read/class.ts';
import { isIgnoredClass } from '../core/read/ignore.ts';
import { bequest, type Inherited } from '../core/read/signature.ts';
import { isDecorated, targetOf } from '../core/syntax/members.ts';
import { placeOf } from '../project/file-error.ts';
import { addImport, chooseMacroName, type MacroName, moduleSystem } from './edit/import.ts';
import { findConstructors, topLevelClasses } from './find/classes.ts';
import { extendedNames, extendsSignature } from './find/extended.ts';
import { migrateClass } from './migrate-class.ts';
import { emptyPass, type Pass } from './pass.ts';
import type { FileFacts } from './plan/facts.ts';
import type { Reason } from './reasons.ts';
import { covers, rangeOf } from './text/edits.ts';

/** Gives each class its shape, with what its parent in this file passes on after its own migration. */
function shapeReader(
  { source, macros, topLevelNames }: FileFacts,
  migrated: Map<t.Node, Inherited>,
): (node: t.Class) => ClassShape {
  const references = new Set<t.Node>(macros?.use.ivar.map(({ node }) => node));
  let topLevel: Map<string, t.Class> | undefined;
  const inheritedBy = (node: t.Class): Inherited => {
    if (!node.superClass) return 'base';
    if (node.superClass.type !== 'Identifier' || !topLevelNames.has(node.superClass.name)) return 'unknown';
    topLevel ??= topLevelClasses(source);
    const parent = topLevel.get(node.superClass.name);
    if (
      !parent ||
      isDecorated(parent) ||
      parent.start! >= node.start! ||
      topLevel.get(node.id?.name ?? '') !== node
    )
      return 'unknown';
    if (migrated.has(parent)) return migrated.get(parent)!;
    const { signature, constructorNode } = read(parent);
    return bequest(signature, constructorNode);
  };
  const read = (node: t.Class): ClassShape =>
    readClass(node, (candidate) => references.has(candidate), inheritedBy(node));
  return read;
}

function refusalFor({ node, constructorNode }: ClassShape, facts: FileFacts): Reason | undefined {
  if (isIgnoredClass(node, facts.ignoredLines)) return 'ignored';
  const hasDecoratedParameter = constructorNode!.params.some(
    (parameter) => isDecorated(parameter) || isDecorated(targetOf(parameter)),
  );
  return isDecorated(node) || hasDecoratedParameter ? 'decorated-class' : undefined;
}

export function migratePass(facts: FileFacts): Pass {
  const { source, task, macros } = facts;
  const pass = emptyPass();
  const extended = extendedNames(
    source,
    [...(macros?.shapes.values() ?? [])].filter(extendsSignature),
    task.extended,
  );
  const bequests = new Map<t.Node, Inherited>();
  const read = shapeReader(facts, bequests);
  const { edits } = pass;
  let macro: MacroName | undefined;
  let isScript: boolean | undefined;

  for (const { node, name } of findConstructors(source)) {
    const shape = read(node);
    if (shape.constructorNode!.params.length === 0) continue;
    isScript ??= !task.named && Boolean(source.ast.program.interpreter || !moduleSystem(facts));
    const refusal =
      refusalFor(shape, facts) ??
      (isScript ? 'script' : extended.has(name) ? 'subclass-signature' : undefined);
    const { rewrite, moved, refusals } = migrateClass(
      shape,
      facts,
      () => (macro ??= chooseMacroName(facts)).name,
      refusal,
    );
    for (const { store, reason, blocker } of refusals) {
      const blocked = blocker && { blockedBy: placeOf(blocker).line, blockerOffset: blocker.start! };
      pass.skips.push({
        ...placeOf(store.whole),
        class: name,
        name: store.name,
        reason,
        offset: store.whole.start!,
        ...blocked,
      });
    }
    if (!rewrite) continue;
    if (edits.some((edit) => covers(edit, rangeOf(node)))) {
      pass.unfinished = true;
      continue;
    }
    edits.push(...rewrite.edits);
    bequests.set(node, rewrite.bequest);
    pass.classes++;
    for (const { origin } of moved) pass[origin ? 'migrated' : 'lifted']++;
  }
  if (edits.length > 0 && !macro!.isImported) edits.unshift(addImport(facts, macro!.name));
  return pass;
}
