// What the HTML reports share.
import { htmlText } from './escape.ts';

/** `htmlText` would show a line break as an escape. */
export const htmlLines = (text: string): string => text.split('\n').map(htmlText).join('\n');

/** A page down to its heading. It may load nothing, and run only the script that has `scriptHash`. */
export function pageHead(title: string, style: string, scriptHash?: string): string {
  const scripts = scriptHash ? `; script-src 'sha256-${scriptHash}'` : '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${scripts}">
<title>${title}</title>
<style>${style}</style>
<h1>${title}</h1>`;
}
