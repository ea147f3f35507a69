// Why a store cannot become a field, whatever stands around it.
import { isPinned } from '../../core/expand/schedule.ts';
import { isIdentifier } from '../../core/syntax/expressions.ts';
import { type Field, isTypeOnly } from '../../core/syntax/members.ts';
import type { Reason } from '../reasons.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import type { Members } from './members.ts';
import { typeObstacleTo } from './type-obstacles.ts';

/** `#pool = null`, which only waits for the constructor. A type checker would take the field's type from it. */
const isPlaceholder = ({ value, typeAnnotation }: Field, { source, typeChecked }: FileFacts): boolean =>
  (value!.type === 'NullLiteral' || isIdentifier(value, 'undefined')) &&
  (Boolean(typeAnnotation) || !(source.typescript || typeChecked));

/** `field` is the one that the class declares for the store. */
function obstacleIn(
  field: Field,
  { name, use }: Store,
  { shape }: Members,
  facts: FileFacts,
): Reason | undefined {
  if (field.value && !(use && isPlaceholder(field, facts))) return 'assigned-twice';
  if (isPinned(field) || isTypeOnly(field) || ('computed' in field && field.computed)) return 'special-field';
  return use && !name.startsWith('#') && facts.familyOf(shape.node).hasAccessor(name)
    ? 'setter-in-sight'
    : undefined;
}

export function obstacleTo(store: Store, members: Members, facts: FileFacts): Reason | undefined {
  const { name, use } = store;
  const { source, task } = facts;
  const field = members.fields.get(name);
  if (facts.ignoredLines.has(store.target.loc!.start.line)) return 'ignored';
  if (store.computed) return 'computed-key';
  if (use && task.init && use.origin.kind !== task.init) return 'other-kind';
  if (members.reserved.has(name)) return members.reserved.get(name);
  if (!field && !source.typescript && members.hasDistantField) return 'distant-field';
  const obstacle = field
    ? obstacleIn(field, store, members, facts)
    : name.startsWith('#')
      ? 'undeclared-field'
      : undefined;
  return (
    obstacle ?? (source.typescript || facts.typeChecked ? typeObstacleTo(store, members, facts) : undefined)
  );
}
