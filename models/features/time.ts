import { isDate } from '../core/errors.ts';
import { Problem } from '../core/problem.ts';

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;
const HTTP = /^(?:[a-z]{3}, )?(\d\d?) ([a-z]{3}) (\d{4}) (\d\d:\d\d(?::\d\d)?) (GMT|UTC|[+-]\d{4})$/i;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec';

function fromParts(
  year: string,
  month: number,
  day: number,
  clock: string | undefined,
  zone = '',
): Date | undefined {
  const date = `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  // The engine would take 30 February for a day in March.
  if (new Date(date).getUTCDate() !== day) return undefined;
  const offset = /^[a-z]/i.test(zone)
    ? 'Z'
    : zone.replace(/^(.\d\d):?(.*)/, (_, hours, minutes) => `${hours}:${minutes || '00'}`);
  return new Date(clock ? `${date}T${clock}${offset}` : date);
}

function parse(text: string): Date | undefined {
  // With fewer digits it may not be milliseconds: '2024' is a year, '20240201' a date, '1706745600' seconds.
  if (/^-?\d{12,}$/.test(text)) return new Date(Number(text));
  const iso = ISO.exec(text);
  if (iso) return fromParts(iso[1]!, Number(iso[2]), Number(iso[3]), iso[4], iso[5]);
  const http = HTTP.exec(text);
  return http
    ? fromParts(
        http[3]!,
        MONTHS.split(' ').indexOf(http[2]!.toLowerCase()) + 1,
        Number(http[1]),
        http[4],
        http[5],
      )
    : undefined;
}

export function castTime(value: unknown): Date | Problem {
  const text = typeof value === 'string' ? value.trim() : undefined;
  if (text && /^\d\d?[./-]\d\d?[./-]\d{2,4}\b/.test(text)) {
    return new Problem(
      'a date such as 2024-02-01, not an ambiguous one whose day and month could be swapped',
      value,
    );
  }
  const date = text ? parse(text) : typeof value === 'number' || isDate(value) ? new Date(value) : undefined;
  return date && !Number.isNaN(date.getTime())
    ? date
    : new Problem('a time such as 2024-02-01 or 2024-02-01T10:30:00Z', value);
}
