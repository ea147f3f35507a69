// The reasons that keep a whole class as it is, whatever its constructor holds.
import type { ClassShape } from '../../core/read/class.ts';
import { isIgnoredClass } from '../../core/read/ignore.ts';
import { isDecorated, targetOf } from '../../core/syntax/members.ts';
import { passesSignatureOn } from '../../project/index/signatures.ts';
import type { Reason } from '../reasons.ts';
import { isLoadedUnbuilt } from '../setup/unbuilt-pages.ts';
import { slotsOf } from '../text/block.ts';
import type { FileFacts } from './facts.ts';

/** `c8 ignore next 3` counts lines, so it would cover other code once the assignments have moved. */
const COVERAGE_HINT = /^\s*\*?\s*((istanbul|c8|v8) ignore|node:coverage)\b/;
const NEXT_STATEMENT = /ignore (next(?!\s+\d)|if|else)/;

function hasWideHint({ node, constructorNode }: ClassShape, { source }: FileFacts): boolean {
  const { start } = slotsOf(source, node.body).find((slot) => slot.node === constructorNode)!;
  return source
    .commentsIn({ start, end: constructorNode!.end! })
    .some(
      (comment) =>
        COVERAGE_HINT.test(comment.value) &&
        (comment.start < constructorNode!.body.start! || !NEXT_STATEMENT.test(comment.value)),
    );
}

export function refusalFor(shape: ClassShape, facts: FileFacts, isScript: boolean): Reason | undefined {
  const { node, constructorNode } = shape;
  if (isIgnoredClass(node, facts.ignoredLines)) return 'ignored';
  const hasDecoratedParameter = constructorNode!.params.some(
    (parameter) => isDecorated(parameter) || isDecorated(targetOf(parameter)),
  );
  if (isDecorated(node) || hasDecoratedParameter) return 'decorated-class';
  if (isScript) return 'script';
  if (!facts.task.named && isLoadedUnbuilt(facts.source.path, facts.index.project)) return 'unbuilt-page';
  if (hasWideHint(shape, facts)) return 'coverage-hint';
  return passesSignatureOn(facts.index, facts.source.path, node.start!) ? 'subclass-signature' : undefined;
}
