// Whether something other than its own logic needs the constructor to stay.
import type * as t from '@babel/types';
import { classNameOf } from '../../core/read/file.ts';
import { isSuperStatement, keyName } from '../../core/syntax/expressions.ts';
import { rangeOf } from '../text/edits.ts';
import type { FileFacts } from './facts.ts';
import { readDoc } from '../../core/read/jsdoc.ts';
import { typeOf } from './parameters.ts';
import { coversList, type Plan } from './plan.ts';
import type { Survey } from './survey.ts';
import { placeTags } from './tags.ts';

/** Comments that a tool obeys, and tags that would come to describe a field. */
const MARKS =
  /@(ngInject|inject|ts-\w+|private|protected|internal|deprecated|template|overload|hideconstructor|ignore|throws|exception)\b|\b(eslint|biome|oxlint|tslint|jshint|prettier)[-:]|\$Flow/;
const INJECTION_MEMBERS = /^(\$?inject|parameters|ctorParameters|dependencies)$/;

function isMarked({ constructor, comments, shape }: Survey, facts: FileFacts): boolean {
  const inList = facts.source.commentsIn({
    start: constructor.start!,
    end: facts.source.skipTrailingComments(constructor.body.start! + 1),
  });
  const site = facts.classes.sites.get(shape.node)!;
  const outer = site.parent!.node.type.startsWith('Export') ? site.parent!.node : shape.node;
  const aboutClass = [
    facts.source.commentBefore(outer.start!),
    ...facts.source.commentsIn(rangeOf(constructor.body)),
  ];
  return (
    constructor.body.directives.length > 0 ||
    [...comments, ...inList].some(({ value }) => MARKS.test(value)) ||
    aboutClass.some((comment) => comment?.value.includes('@ngInject')) ||
    shape.node.body.body.some(
      (member) => 'key' in member && member.static && INJECTION_MEMBERS.test(keyName(member) ?? ''),
    ) ||
    facts.hasInjectionList(classNameOf(site))
  );
}

function isListRead(survey: Survey, plan: Plan, facts: FileFacts): boolean {
  const { task, source } = facts;
  const tags = survey.comments.flatMap((comment) => readDoc(comment)?.parameters ?? []);
  const hasTypes = source.typescript || facts.typeChecked || survey.constructor.params.some(typeOf);
  if (hasTypes || task.keepSignature || task.sortsMembers) return true;
  const inList = source.commentsIn({ start: survey.constructor.start!, end: survey.constructor.body.start! });
  if (task.inLibrary && (tags.length > 0 || inList.some(({ value }) => value.startsWith('*')))) return true;
  return !placeTags(
    survey,
    plan.moves.map(({ store }) => store),
  );
}

/** Whether the constructor may go, if the proof then holds. */
export function mayDropConstructor(survey: Survey, plan: Plan, facts: FileFacts): boolean {
  const { constructor, shape } = survey;
  const isGone = (node: t.Node): boolean =>
    plan.removed.has(node) || node.type === 'EmptyStatement' || isSuperStatement(node);
  if (!constructor.body.body.every(isGone)) return false;
  const parent = facts.classes.parentOf(shape.node);
  // A parent further down has yet to be migrated, which could change its signature.
  const isParentSettled =
    parent?.kind === 'class' &&
    parent.node.end! <= shape.node.start! &&
    typeof shape.signature.inherited !== 'string';
  return (
    (!parent || isParentSettled) &&
    coversList(survey, plan) &&
    !isMarked(survey, facts) &&
    !isListRead(survey, plan, facts)
  );
}
