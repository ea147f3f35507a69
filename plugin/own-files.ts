import { join } from 'node:path';

const literally = (path: string): string =>
  path
    .replace(/[\\/]/g, '/')
    .replace(/[.*+?^${}()|[\]]/g, '\\$&')
    .replaceAll('/', '[\\\\/]');

/** A linked copy of this package lies outside `node_modules`, and must still not be compiled. */
export const OWN_FILES = new RegExp(`^${literally(join(__dirname, '../..'))}[\\\\/](cjs|esm|node)[\\\\/]`);

export const isOwnFile = (path: string): boolean => OWN_FILES.test(path);
