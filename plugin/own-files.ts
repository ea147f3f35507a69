import { join, sep } from 'node:path';

const DIST = join(__dirname, '../..');

/** A linked copy of this package lies outside `node_modules`, and must still not be compiled. */
export const isOwnFile = (path: string): boolean =>
  ['cjs', 'esm', 'node'].some((folder) => path.startsWith(join(DIST, folder, sep)));
