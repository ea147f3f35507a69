// The way back: macros become plain constructors.
import type * as t from '@babel/types';
import { findClashes } from '../../core/expand/hygiene.ts';
import { asksParent } from '../../core/expand/parameters.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { type ClassShape, isModel } from '../../core/read/class.ts';
import { classNameOf } from '../../core/read/file.ts';
import { takesArguments } from '../../core/read/signature.ts';
import type { LocatedClass } from '../../project/index/indexed-file.ts';
import { passesSignatureOn } from '../../project/index/signatures.ts';
import { emptyPass, type Pass } from '../pass.ts';
import type { FileFacts } from '../plan/facts.ts';
import { prove } from '../prove/prove.ts';
import type { Reason } from '../reasons.ts';
import type { Edit } from '../text/edits.ts';
import { ejectClass } from './class.ts';
import { removeImports } from './import.ts';

/** A subclass need not hand `super` the rest of its arguments if the project shows that no ancestor reads them. */
function withoutRest(shape: ClassShape, facts: FileFacts): ClassShape {
  const { node, constructorNode, signature } = shape;
  if (!node.superClass || constructorNode || signature.keywords.length > 0) return shape;
  const { inherited } = facts.ancestryOf(node);
  return typeof inherited === 'string' ? shape : { ...shape, signature: { ...signature, inherited } };
}

function attempt(shape: ClassShape, facts: FileFacts): Edit[] | Reason {
  if (isModel(shape)) return 'uses-models';
  if (asksParent(shape)) return 'unknown-parent';
  if (findClashes(shape, schedule(shape))) return 'name-clash';
  const forms = !facts.typed ? (['plain'] as const) : (['plain', 'declare', 'undefined'] as const);
  for (const bareFields of forms) {
    const edits = ejectClass(shape, facts, bareFields);
    if (prove(shape, { edits }, facts).holds) return edits;
  }
  return 'proof-failed';
}

/** `class B extends A { y = ivar.arg(); }` reads the mark of `A`. So `A` keeps its macros for as long as `B` does. */
function holdParents(results: Map<ClassShape, Edit[] | Reason>, { index, source }: FileFacts): void {
  const leaving = new Map(
    [...results].flatMap(([shape, result]) =>
      typeof result === 'string' ? [] : [[shape.node.start!, shape] as const],
    ),
  );
  const isLeaving = ({ path, start }: LocatedClass): boolean => path === source.path && leaving.has(start);
  for (let count = 0; count !== leaving.size;) {
    count = leaving.size;
    for (const [start, shape] of leaving) {
      if (!takesArguments(shape.signature) || !passesSignatureOn(index, source.path, start, isLeaving))
        continue;
      leaving.delete(start);
      results.set(shape, 'subclass-signature');
    }
  }
}

export function ejectPass(facts: FileFacts): Pass {
  const { source, classes } = facts;
  const pass = emptyPass();
  if (classes.use.ivar.length === 0) return pass;
  const shapes = classes.readAll().filter(({ calls }) => calls.size > 0);
  const results = new Map(shapes.map((shape) => [shape, attempt(withoutRest(shape, facts), facts)]));
  holdParents(results, facts);
  const calls = new Set<t.Node>();
  // Inner classes come first, so a class holds an edited one if it begins before the last of those.
  let lastEdited = -1;

  for (const [shape, result] of results) {
    const { node, declarations } = shape;
    const name = classNameOf(classes.sites.get(node)!);
    if (typeof result === 'string') {
      for (const one of declarations)
        pass.skips.push({ class: name, name: one.name, reason: result, at: one.place.start! });
      const blocker = declarations.find(({ model }) => model.size > 0) ?? declarations[0];
      pass.left.push({
        class: name,
        reason: result,
        at: node.start!,
        blocker: (blocker?.place ?? node).start!,
      });
    } else if (lastEdited > node.start!) {
      pass.unfinished = true;
    } else {
      for (const edit of result) pass.edits.push(edit);
      for (const call of shape.calls) calls.add(call);
      lastEdited = node.start!;
      pass.classes++;
      pass.migrated += declarations.length;
    }
  }
  pass.edits.push(...removeImports(classes.use.variables, calls, source));
  return pass;
}
