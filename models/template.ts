import type { Constructor } from '../runtime/model-options.ts';
import { allowedOf, nameOfAllowed } from './core/check.ts';
import { modelOfClass } from './core/model.ts';
import { holdsSecret, inScope, scopeOf, scopeOfItem } from './core/scope.ts';
import type { Ivar, Scope } from './core/types.ts';
import { isPlain, LIMITS } from './data/input.ts';
import { kindOf } from './decode/kind.ts';

export interface TemplateOptions {
  /** Default: `'esm'`. */
  format?: 'esm' | 'commonjs';
}

const quote = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
const keyText = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key));

/** JavaScript for a value, on one line, or nothing if it has none. */
function literal(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (value === null || value instanceof RegExp || !['object', 'function', 'symbol'].includes(typeof value))
    return String(value);
  if (value instanceof Date) return `new Date(${quote(value.toJSON())})`;
  if (depth > LIMITS.depth || (!Array.isArray(value) && !isPlain(value))) return undefined;
  const items = Object.entries(value).map(([key, item]) => [key, literal(item, depth + 1)] as const);
  if (items.some(([, text]) => text === undefined)) return undefined;
  if (Array.isArray(value)) return `[${items.map(([, text]) => text).join(', ')}]`;
  return items.length > 0 ? `{ ${items.map(([key, text]) => `${keyText(key)}: ${text}`).join(', ')} }` : '{}';
}

function typesOf(ivar: Ivar): string | undefined {
  const { component, cast } = ivar;
  if (component)
    return (
      { one: '', list: 'list of ', dictionary: 'dictionary of ', either: 'one or a list of ' }[
        component.shape
      ] + component.type.name
    );
  if (ivar.allowed !== undefined) return allowedOf(ivar).map(nameOfAllowed).join(' | ');
  if (Array.isArray(cast?.given) && typeof cast.given[0] === 'string') return `list of ${cast.given[0]}`;
  const kind = kindOf(ivar, !ivar.opaque) ?? undefined;
  if (typeof kind === 'object') return Array.isArray(kind) ? 'list' : 'object';
  return !cast && kind === 'float' ? 'number' : kind;
}

function defaultOf(ivar: Ivar, text: string | undefined): string | undefined {
  if (ivar.shown !== undefined || holdsSecret(ivar)) return ivar.shown || undefined;
  if (typeof ivar.lazy === 'string') return `the value of ${ivar.lazy}`;
  return text ?? (ivar.initial || ivar.lazy || ivar.bound?.lazy ? 'worked out when needed' : undefined);
}

function writeNotes(ivar: Ivar, text: string | undefined, indent: string, scope?: Scope): string[] {
  const facts = {
    Type: typesOf(ivar),
    Default: defaultOf(ivar, text),
    Required: ivar.required ? 'yes' : undefined,
    Environment: ivar.env?.variables(ivar, scope).join(', else '),
    'Switches on': ivar.enable,
  };
  const notes = [
    ivar.desc,
    ...Object.entries(facts).map(([label, fact]) => fact && `${label}: ${fact}`),
  ].filter((note) => note) as string[];
  const lines = notes.flatMap((note) => note.replace(/\*\//g, '*\\/').split(/\r\n|[\r\n\u2028\u2029]/));
  return lines.length > 0
    ? [`${indent}/*`, ...lines.map((line) => `${indent} * ${line}`.trimEnd()), `${indent} */`]
    : [];
}

function writeOption(ivar: Ivar, indent: string, above: Constructor[], scope?: Scope): string[] {
  const { component } = ivar;
  const text =
    ivar.shown === undefined && !holdsSecret(ivar) && ivar.initial && !ivar.opaque && !ivar.lazy
      ? literal(ivar.initial())
      : undefined;
  const head = `${indent}// ${keyText(ivar.key)}: `;
  const notes = writeNotes(ivar, text, indent, scope);
  if (!component || above.includes(component.type)) {
    return [
      ...notes,
      `${head}${text ?? (component?.shape === 'list' ? '[]' : component?.shape === 'dictionary' ? '{}' : 'undefined')},`,
    ];
  }
  const isDictionary = component.shape === 'dictionary';
  const [open, close] = isDictionary
    ? ['{ name: {', '} }']
    : component.shape === 'list'
      ? ['[{', '}]']
      : ['{', '}'];
  const inner = isDictionary ? scopeOfItem(scopeOf(ivar, scope), 'name') : scopeOf(ivar, scope);
  return [
    ...notes,
    head + open,
    ...writeOptions(component.type, `${indent}  `, above, inner),
    `${indent}// ${close},`,
  ];
}

function writeOptions(type: Constructor, indent: string, above: Constructor[], scope?: Scope): string[] {
  return modelOfClass(type).open.flatMap((ivar, at) => [
    ...(at > 0 ? [''] : []),
    ...writeOption(inScope(ivar, scope), indent, [...above, type], scope),
  ]);
}

/** A configuration module with every option commented out. No instance is made, so the environment is never read. */
export function template(type: Constructor, { format = 'esm' }: TemplateOptions = {}): string {
  return [
    `${format === 'esm' ? 'export default' : 'module.exports ='} {`,
    ...writeOptions(type, '  ', []),
    '};',
    '',
  ].join('\n');
}
