export const SIZE_LIMIT = 10 * 1024 * 1024;

/** The names of declaration files and minified bundles. */
export const GENERATED = /\.d\.([^./\\]+\.)?[cm]?ts$|[.-]min\.[cm]?js$/i;

/** Minified code has few lines, all dense. One long string in a hand-written file does not make it so. */
export function isMinified(text: string): boolean {
  const fewestLines = Math.ceil(text.length / 500);
  if (fewestLines <= 2 || text.split(/\r\n?|\n/, fewestLines).length === fewestLines) return false;
  return text.replace(/[^;,{}]/g, '').length > text.length / 50;
}
