// The sentences that every format shares.
import { count } from '../../core/count.ts';
import type { Skip } from '../outcome.ts';
import { type Report, totalsOf } from './totals.ts';

const classes = (number: number): string => count(number, 'class', 'classes');

export function headline({ mode, written, files }: Report): string {
  const totals = totalsOf(files);
  const done = written ? (mode === 'eject' ? 'Ejected' : 'Migrated') : `Would ${mode}`;
  const where = `in ${totals.changed.toLocaleString('en-US')} of ${count(totals.files, 'file')}`;
  const main =
    totals.changed === 0
      ? `Nothing to ${mode} in ${count(totals.files, 'file')}`
      : mode === 'eject'
        ? `${done} ${count(totals.migrated, 'ivar')} in ${classes(totals.classes)}, ${where}`
        : `${done} ${classes(totals.classes)} ${where}: parameter list gone in ${totals.listsGone}, kept in ${totals.listsKept}`;
  const left = totals.leftAlone > 0 ? ` ${classes(totals.leftAlone)} left alone.` : '';
  return `${main}.${left}${totals.failed > 0 ? ` ${count(totals.failed, 'file')} failed.` : ''}`;
}

export function skipSubject(skip: Skip): string {
  return `this${skip.name.startsWith('[') ? '' : '.'}${skip.name} in ${skip.class}${skip.blockedBy ? `, behind line ${skip.blockedBy}` : ''}`;
}
