// Whether something other than its own logic needs the constructor, or its parameter list, to stay.
import type * as t from '@babel/types';
import { classNameOf } from '../../core/read/file.ts';
import { isSuperStatement, keyName } from '../../core/syntax/expressions.ts';
import { targetOf } from '../../core/syntax/members.ts';
import { rangeOf } from '../text/edits.ts';
import type { FileFacts } from './facts.ts';
import { readDoc } from '../../core/read/jsdoc.ts';
import { typeOf } from './parameters.ts';
import type { Plan } from './plan.ts';
import type { Survey } from './survey.ts';

/** Comments that a tool obeys, or that give the parameters their types. */
const LIST_MARKS =
  /@(ngInject|inject|ts-\w+|template|overload)\b|\b(eslint|biome|oxlint|tslint|jshint|prettier)[-:]|\$Flow/;
/** A `@private` or `@deprecated` would come to describe the first field if the constructor went. */
const CONSTRUCTOR_TAGS = /@(private|protected|internal|deprecated|hideconstructor|ignore|throws|exception)\b/;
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
    [...comments, ...inList].some(({ value }) => LIST_MARKS.test(value)) ||
    aboutClass.some((comment) => comment?.value.includes('@ngInject')) ||
    shape.node.body.body.some(
      (member) => 'key' in member && member.static && INJECTION_MEMBERS.test(keyName(member) ?? ''),
    ) ||
    facts.hasInjectionList(classNameOf(site))
  );
}

/** Whether types, a library's documentation, an injector or the user need the list where it is. */
export function isListRead(survey: Survey, facts: FileFacts): boolean {
  const { constructor, comments } = survey;
  const { task, source } = facts;
  if (task.keepSignature || source.typescript || facts.typeChecked || constructor.params.some(typeOf))
    return true;
  const isDocumented = (): boolean =>
    comments.some((comment) => readDoc(comment)?.parameters.length) ||
    source
      .commentsIn({ start: constructor.start!, end: constructor.body.start! })
      .some(({ value }) => value.startsWith('*'));
  return (Boolean(task.inLibrary) && isDocumented()) || isMarked(survey, facts);
}

export const needsConstructor = ({ comments }: Survey): boolean =>
  comments.some(({ value }) => CONSTRUCTOR_TAGS.test(value));

/** Whether `plan` leaves nothing in the constructor but `super(…)`. */
export function isHollow({ constructor }: Survey, { removed }: Plan): boolean {
  const isIdle = (node: t.Node): boolean =>
    removed.has(node) || node.type === 'EmptyStatement' || isSuperStatement(node);
  return (
    constructor.body.body.every(isIdle) &&
    constructor.body.directives.every(({ value }) => value.value === 'use strict') &&
    !constructor.params.some(({ type }) => type === 'TSParameterProperty')
  );
}

/** Whether `plan` leaves a list that only repeats the ivars, and of which the constructor seems to ignore some. */
export function repeatsList({ constructor }: Survey, { idle, moves }: Plan): boolean {
  const stored = new Set<t.Node | undefined>([
    ...idle,
    ...moves.map(({ store }) => store.use?.origin.binder),
  ]);
  const isIvar = (parameter: t.Node): boolean => {
    const target = targetOf(parameter);
    return target.type === 'ObjectPattern'
      ? target.properties.every((entry) => stored.has(entry))
      : stored.has(parameter);
  };
  return idle.size > 0 && constructor.params.every(isIvar);
}
