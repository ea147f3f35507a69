// Escapes what comes from a user's files, so that a terminal, HTML or Markdown shows it and does not interpret it.

/** Shows control characters instead of letting a terminal or a viewer obey them. */
export function visible(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu,
    (char) => `\\u{${char.charCodeAt(0).toString(16)}}`,
  );
}

/** A line of a hunk without the CR of its line end. */
export const visibleLine = (line: string): string => visible(line.replace(/\r$/, ''));

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const htmlText = (value: string | number): string =>
  visibleLine(String(value)).replace(/[&<>"]/g, (char) => ENTITIES[char]!);

/** More backticks than any run in `text`, so that nothing in it can end the code. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

export function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + pad + visible(text) + pad + fence;
}

export function fenced(text: string, language: string): string {
  const lines = text.replace(/\n$/, '').split('\n').map(visibleLine).join('\n');
  return `${fenceFor(lines, 3)}${language}\n${lines}\n${fenceFor(lines, 3)}`;
}
