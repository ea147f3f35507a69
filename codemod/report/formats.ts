import { writeHtml } from './html.ts';
import { writeJson } from './json.ts';
import { writeMarkdown } from './markdown.ts';
import { patchBytes } from './patch.ts';
import type { Report } from './totals.ts';

export type Format = (report: Report) => string | Buffer;

export const FORMATS = new Map<string, Format>([
  ['.html', writeHtml],
  ['.json', writeJson],
  ['.md', writeMarkdown],
  ['.patch', ({ files }) => Buffer.concat(files.map(patchBytes))],
]);
