// The forms of a step: a sentence that ends in what to do, and below it the exact text.
import { PACKAGE } from '../../core/package-name.ts';
import type { Migration } from './migration.ts';
import type { ConfigFile, Format } from './read/config-file.ts';

export const PLUGIN = `${PACKAGE}/plugin`;
export const HOOK = `${PACKAGE}/register`;

/** The page of the docs that holds the rest. The package does not ship them. */
export const docsPage = (name: string): string => `docs/${name}.md of ${PACKAGE}`;

export const step = (sentence: string, ...code: string[]): string =>
  [sentence, ...code.map((line) => `  ${line}`)].join('\n');

/** `a, b and c`, or `a, b, c and 4 more`. */
export function listed(items: string[], most = 3): string {
  const all = [...new Set(items)];
  const shown = all.length > most + 1 ? [...all.slice(0, most), `${all.length - most} more`] : all;
  return [shown.slice(0, -1).join(', '), shown.at(-1)].filter(Boolean).join(' and ');
}

const isScript = (format: Format): boolean => format === 'esm' || format === 'commonjs';

export function printValue(value: unknown, format: Format): string {
  if (Array.isArray(value)) return `[${value.map((item) => printValue(item, format)).join(', ')}]`;
  if (typeof value === 'object' && value) return `{ ${printEntries(value, format).join(', ')} }`;
  const json = JSON.stringify(value);
  return isScript(format) && !json.includes("'") ? json.replace(/^"(.*)"$/, "'$1'") : json;
}

function printEntries(settings: object, format: Format): string[] {
  return Object.entries(settings).map(([key, value]) => {
    const isBare = format !== 'json' && /^\w+$/.test(key);
    return `${isBare ? key : printValue(key, format)}: ${printValue(value, format)}`;
  });
}

export type Target = Pick<ConfigFile, 'path' | 'field' | 'format'>;

/** `Add to` extends the lists and objects that are there, and `Set in` replaces their values. */
export function edit(
  why: string,
  verb: 'Add to' | 'Set in',
  { path, field, format }: Target,
  settings: object,
  migration: Migration,
): string {
  const lines = printEntries(settings, format);
  return step(
    `${why} ${verb} ${field ? `"${field}" of ` : ''}${migration.shown(path)}:`,
    ...lines.map((line, at) => (format === 'yaml' || at === lines.length - 1 ? line : `${line},`)),
  );
}

export function editManifest(
  why: string,
  field: string | undefined,
  settings: object,
  migration: Migration,
): string {
  const target = { path: `${migration.folder}/package.json`, field, format: 'json' as const };
  return edit(why, 'Set in', target, settings, migration);
}

export function createJson(why: string, name: string, settings: object, migration: Migration): string {
  return step(`${why} Create ${migration.shownName(name)}:`, printValue(settings, 'json'));
}

export const importLine = (entry: string, format: Format): string =>
  format === 'commonjs'
    ? `const ivar = require('${PACKAGE}/${entry}');`
    : `import ivar from '${PACKAGE}/${entry}';`;
