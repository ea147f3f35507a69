// The sentences that every format shares.
import type { Skip } from '../outcome.ts';
import type { FileResult } from '../result.ts';
import { type Report, totalsOf } from './totals.ts';

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString('en-US')} ${number === 1 ? one : many}`;
}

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
        : `${done} ${classes(totals.classes)} ${where}: constructor gone in ${totals.constructorsGone}, kept in ${totals.constructorsKept}`;
  const left = totals.leftAlone > 0 ? ` ${classes(totals.leftAlone)} left alone.` : '';
  return `${main}.${left}${totals.failed > 0 ? ` ${count(totals.failed, 'file')} failed.` : ''}`;
}

export function skipSubject(skip: Skip): string {
  return `this${skip.name.startsWith('[') ? '' : '.'}${skip.name} in ${skip.class}${skip.blockedBy ? `, behind line ${skip.blockedBy}` : ''}`;
}

export function failurePlace({ path, error }: Pick<FileResult, 'path' | 'error'>): string {
  return error?.line ? `${path}:${error.line}:${error.column}` : path;
}

/** Shows control characters instead of letting a terminal or a viewer obey them. */
export function visible(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu,
    (char) => `\\u{${char.charCodeAt(0).toString(16)}}`,
  );
}

/** A line of a hunk without the CR of its line end. */
export const visibleLine = (line: string): string => visible(line.replace(/\r$/, ''));
