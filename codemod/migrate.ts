// Migrates one file's text: plan, edit, prove.
import type * as t from '@babel/types';
import { classNameOf } from '../core/read/file.ts';
import { takesArguments } from '../core/read/signature.ts';
import { constructorOf } from '../core/syntax/members.ts';
import { systemOfFile } from '../project/module-system.ts';
import { addImport, chooseMacroName, type MacroName } from './edit/import.ts';
import { migrateClass } from './migrate-class.ts';
import { emptyPass, type Pass } from './pass.ts';
import { refusalFor } from './plan/exemptions.ts';
import type { FileFacts } from './plan/facts.ts';
import { covers, type Edit, rangeOf } from './text/edits.ts';

export function migratePass(facts: FileFacts): Pass {
  const { source, task, classes } = facts;
  const pass = emptyPass();
  const moved = new MovedText();
  let macro: MacroName | undefined;
  let isScript: boolean | undefined;

  for (const site of [...classes.sites.values()].sort((one, other) => one.node.start! - other.node.start!)) {
    const { node } = site;
    if (!constructorOf(node)?.params.length) continue;
    const shape = classes.shapeOf(node);
    const name = classNameOf(site);
    isScript ??=
      !task.named && Boolean(source.ast.program.interpreter || !systemOfFile(source, task.inModulePackage));
    const ivar = (): string => (macro ??= chooseMacroName(facts)).name;
    const { rewrite, refusals, cause } = migrateClass(shape, facts, ivar, refusalFor(shape, facts, isScript));
    for (const { store, reason, blocker } of refusals)
      pass.skips.push({
        class: name,
        name: store.name,
        reason,
        at: store.whole.start!,
        blocker: blocker?.start ?? undefined,
      });
    // A second run finds `this.y = y || 0` beside the ivars of the first. That class counts as migrated, not as left alone.
    const isMigrated = takesArguments(shape.signature) && cause?.store.use?.form !== 'whole';
    if (cause && !isMigrated && (cause.reason !== 'conditional' || !takesArguments(shape.signature)))
      pass.left.push({
        class: name,
        reason: cause.reason,
        at: node.start!,
        blocker: (cause.blocker ?? cause.store.whole).start!,
      });
    facts.settled.set(node.start!, rewrite?.arguments);
    if (!rewrite) continue;
    if (moved.holds(node)) {
      facts.settled.delete(node.start!);
      pass.unfinished = true;
      continue;
    }
    moved.add(node, rewrite.edits);
    for (const edit of rewrite.edits) pass.edits.push(edit);
    pass.classes++;
    const { drops, idle, moves } = rewrite.plan;
    pass[drops === 'constructor' ? 'constructorsGone' : 'constructorsKept']++;
    pass[drops === 'nothing' ? 'listsKept' : 'listsGone']++;
    pass.listsIdleParameters ||= drops === 'nothing' && idle.size > 0;
    for (const { store } of moves) pass[store.use ? 'migrated' : 'lifted']++;
  }
  if (pass.edits.length > 0 && !macro!.isImported) pass.edits.unshift(addImport(facts, macro!.name));
  return pass;
}

/**
 * In `this.Inner = class { … }`, the outer class's edit moves the inner class's text, so both cannot be edited at once.
 * This tells whether a class lies in such text. Classes come in source order.
 */
class MovedText {
  private around: { end: number; edits: Edit[] }[] = [];

  holds(node: t.Class): boolean {
    this.around = this.around.filter(({ end }) => end > node.start!);
    return this.around.some(({ edits }) => edits.some((edit) => covers(edit, rangeOf(node))));
  }

  add(node: t.Class, edits: Edit[]): void {
    this.around.push({ end: node.end!, edits });
  }
}
