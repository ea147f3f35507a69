import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE } from '../../core/read/package.ts';
import { buildConfiguration, foldersUpFrom } from '../../project/configuration.ts';

/** What the projects of the migrated `files` still lack before they can run. */
export function missingSetup(files: string[]): string[] {
  const steps = new Set<string>();
  const projectOf = (file: string): string =>
    foldersUpFrom(dirname(file)).find((folder) => existsSync(join(folder, 'package.json'))) ?? dirname(file);
  for (const project of new Set(files.map(projectOf))) {
    const folders = foldersUpFrom(project);
    const configuration = folders.map(buildConfiguration).join('\n');
    const isInstalled = folders.some((folder) => existsSync(join(folder, 'node_modules', PACKAGE)));
    if (!isInstalled && !new RegExp(`"${PACKAGE}"\\s*:`).test(configuration)) {
      steps.add(`Install the package: npm install --save-dev <the git URL or clone of ${PACKAGE}>`);
    }
    if (!new RegExp(`${PACKAGE}/(plugin|register)`).test(configuration)) {
      steps.add(
        `Add plugins: ['${PACKAGE}/plugin'] to your Babel configuration, or run Node with --import ${PACKAGE}/register`,
      );
    }
  }
  return [...steps];
}
