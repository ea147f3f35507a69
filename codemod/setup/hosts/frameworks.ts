// Frameworks that own the build, and take our Babel plugin.
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { edit, PLUGIN, step } from '../wording.ts';
import { babelSteps } from './babel.ts';

/** A Babel configuration replaces the framework's own, so a new one has to name its preset. */
const FRAMEWORKS = [
  { dependency: 'next', name: '.babelrc', presets: ['next/babel'] },
  { dependency: 'expo', presets: ['babel-preset-expo'] },
  { dependency: 'react-native', presets: ['module:@react-native/babel-preset'] },
];

export const CRACO_CONFIG = `module.exports = { babel: { plugins: ['${PLUGIN}'] } };`;

function cracoSteps(migration: Migration): string[] {
  const why = 'CRACO gives Create React App its Babel plugins.';
  const [config] = migration.configsOf('craco', /^(craco\.config\.|\.cracorc)/);
  if (!config) return [step(`${why} Create ${migration.shownName('craco.config.js')}:`, CRACO_CONFIG)];
  return config.words.has(PLUGIN)
    ? []
    : [edit(why, 'Add to', config, { babel: { plugins: [PLUGIN] } }, migration)];
}

export function frameworkOf(migration: Migration): (typeof FRAMEWORKS)[number] | undefined {
  // A library that has the framework as a peer is not built by it.
  const peers = Object.keys(migration.manifest.peerDependencies ?? {});
  return FRAMEWORKS.find(({ dependency }) => migration.uses(dependency) && !peers.includes(dependency));
}

export function frameworks(migration: Migration): Host[] {
  const { files } = migration;
  if (migration.commandsOf('craco').length > 0)
    return [{ steps: cracoSteps(migration), runs: files.filter((file) => migration.topOf(file) === 'src') }];
  const found = frameworkOf(migration);
  return found ? [{ steps: babelSteps(migration, false, found), runs: files }] : [];
}
