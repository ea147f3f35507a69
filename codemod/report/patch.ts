import { join, sep } from 'node:path';
import { foldersUpFrom } from '../../project/package.ts';
import type { FileResult, Hunk } from '../result.ts';

/** A name as git writes it: in quotes with its odd bytes in octal, or with a tab behind its spaces. */
function gitName(name: string): string {
  if (!/[^ -~]|["\\]/.test(name)) return name.includes(' ') ? `${name}\t` : name;
  const bytes = Buffer.from(name).toString('latin1');
  return `"${bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}

/** Has no `diff --git` line, with which git would take the paths from the repository's top, not from here. */
export function writePatch(path: string, hunks: Hunk[]): string {
  const body = hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join('\n')}\n`,
  );
  return `--- ${gitName(`a/${path}`)}\n+++ ${gitName(`b/${path}`)}\n${body.join('')}`;
}

/** The folder that a patch's paths start from: `cwd`, unless a file lies outside it, since git takes no `../`. */
export function patchRoot(files: string[], cwd: string): string {
  const holdsAll = (folder: string): boolean => files.every((file) => file.startsWith(join(folder, sep)));
  return foldersUpFrom(cwd).find(holdsAll) ?? cwd;
}

/** The patch in the file's own encoding, as `git apply` needs it. */
export function patchBytes({ path, patchPath = path, hunks, bytePatch }: FileResult): Buffer {
  if (bytePatch) return Buffer.from(bytePatch, 'latin1');
  return Buffer.from(hunks ? writePatch(patchPath, hunks) : '');
}
