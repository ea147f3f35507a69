// A tool's configuration, read from its syntax. It is never run, so whatever it computes is `undefined` here.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type * as t from '@babel/types';
import { isMember, keyName, memberName, stringValue, unwrap } from '../../../core/syntax/expressions.ts';
import { entriesOf, valueIn } from '../../../core/syntax/literals.ts';
import { walk } from '../../../core/syntax/walk.ts';
import { systemOfFile } from '../../../project/module-system.ts';
import { packageSystem } from '../../../project/package.ts';
import { parseFile } from '../../../project/parse.ts';
import { SourceFile } from '../../../project/source-file.ts';

export type Format = 'json' | 'yaml' | 'esm' | 'commonjs';

export interface ConfigFile {
  path: string;
  /** The field that holds it, in a package.json. */
  field?: string;
  format: Format;
  /** Every key with its value, at any depth. Empty for a file that does not parse. */
  settings: [key: string, value: unknown][];
  /** Its strings and keys, the modules that it imports, and the members that it reads. */
  words: Set<string>;
}

/** The key that marks an object with a spread, which may bring any other key. */
export const SPREAD = '...';

type Content = Pick<ConfigFile, 'format' | 'settings' | 'words'>;

export const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

export const valuesOf = (config: ConfigFile | undefined, name: string): unknown[] =>
  (config?.settings ?? []).filter(([key]) => key === name).map(([, value]) => value);

export const mentions = (config: ConfigFile | undefined, pattern: RegExp): boolean =>
  [...(config?.words ?? [])].some((word) => pattern.test(word));

function settingsIn(value: unknown): ConfigFile['settings'] {
  if (typeof value !== 'object' || value === null) return [];
  return [
    ...(Array.isArray(value) ? [] : Object.entries(value)),
    ...Object.values(value).flatMap(settingsIn),
  ];
}

function fromData(data: unknown, format: Format): Content {
  const settings = settingsIn(data);
  return { format, settings, words: new Set([...stringsIn(data), ...settings.map(([key]) => key)]) };
}

function valueOf(wrapped: t.Node): unknown {
  const node = unwrap(wrapped);
  if (node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') return node.value;
  if (node.type === 'ArrayExpression') return node.elements.map((item) => item && valueOf(item));
  if (node.type !== 'ObjectExpression') return stringValue(node);
  const spread = node.properties.some(({ type }) => type === 'SpreadElement') ? [[SPREAD, undefined]] : [];
  return Object.fromEntries([
    ...spread,
    ...entriesOf(node).map((one) => [keyName(one), valueOf(valueIn(one))]),
  ]);
}

function fromScript(path: string, text: string): Content {
  const file = new SourceFile(path, text);
  const format = systemOfFile(file, packageSystem(path) === 'esm') ?? 'commonjs';
  const content: Content = { format, settings: [], words: new Set() };
  walk(file.ast.program, (node) => {
    const key = node.type === 'ObjectProperty' ? keyName(node) : undefined;
    if (key !== undefined) content.settings.push([key, valueOf((node as t.ObjectProperty).value)]);
    const word = key ?? (isMember(node) ? memberName(node) : stringValue(node));
    if (word !== undefined) content.words.add(word);
    return true;
  });
  return content;
}

/** As an expression, since most tools allow comments and trailing commas in their JSON. */
function fromJson(text: string): Content {
  const [statement] = parseFile('config.js', `(${text}\n)`).ast.program.body;
  return fromData(valueOf((statement as t.ExpressionStatement).expression), 'json');
}

function fromYaml(text: string): Content {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const yaml = require('js-yaml') as { load(text: string, options: object): unknown; CORE_SCHEMA: object };
  // The core schema has no tags that make functions.
  return fromData(yaml.load(text, { schema: yaml.CORE_SCHEMA }), 'yaml');
}

export function readConfigFile(path: string): ConfigFile {
  const name = basename(path);
  let format: Format = /\.[cm]?[jt]s$/.test(name) ? 'commonjs' : /\.ya?ml$/.test(name) ? 'yaml' : 'json';
  try {
    const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
    if (format === 'commonjs') return { path, ...fromScript(path, text) };
    // A bare `.eslintrc` may be either.
    if (name === '.eslintrc' && !/^\s*[{/]/.test(text)) format = 'yaml';
    return { path, ...(format === 'yaml' ? fromYaml(text) : fromJson(text)) };
  } catch {
    // Its own tool reports what is wrong with it.
    return { path, ...fromData({}, format) };
  }
}

export function configInField(path: string, field: string, data: unknown): ConfigFile {
  return { path, field, ...fromData(data, 'json') };
}
