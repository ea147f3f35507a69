// What a project has yet to set up before its migrated code can run.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import { buildConfiguration } from '../../project/configuration.ts';
import { listNames } from '../../project/files/read.ts';
import { dependenciesOf, projectFolders, readPackage } from '../../project/package.ts';

interface Host {
  /** The dependencies that show it. */
  signs: string[];
  /** What its configuration holds once it is set up. */
  done: RegExp;
  step(facts: Facts): string;
}

interface Facts {
  has(name: string): boolean;
  /** The first of the project's files whose name fits. */
  file(pattern: RegExp): string | undefined;
}

const PLUGIN = `'${PACKAGE}/plugin'`;
const BABEL_DONE = new RegExp(`${PACKAGE}/plugin`);
const BABEL_CONFIG = /^(\.babelrc|babel\.config\.)/;

function babelStep({ file }: Facts, preset?: string): string {
  const config = file(BABEL_CONFIG);
  if (config) return `Add to ${config}:\n  plugins: [${PLUGIN}]`;
  return `Create ${preset === 'next/babel' ? '.babelrc' : 'babel.config.json'}:\n  { ${preset ? `"presets": ["${preset}"], ` : ''}"plugins": ["${PACKAGE}/plugin"] }`;
}

function bundler(name: string, signs: string[], entry: string): Host {
  return {
    signs,
    done: new RegExp(`${PACKAGE}/(plugin|${entry})`),
    step: ({ file }) =>
      `Add to ${file(new RegExp(`^(${signs.join('|')})\\.config\\.`)) ?? `your ${name} configuration`}:\n` +
      `  import ivar from '${PACKAGE}/${entry}';\n  plugins: [ivar()]`,
  };
}

const FRAMEWORKS: Host[] = [
  { signs: ['next'], done: BABEL_DONE, step: (facts) => babelStep(facts, 'next/babel') },
  { signs: ['expo'], done: BABEL_DONE, step: (facts) => babelStep(facts, 'babel-preset-expo') },
  {
    signs: ['react-native'],
    done: BABEL_DONE,
    step: (facts) => babelStep(facts, 'module:@react-native/babel-preset'),
  },
];
const BABEL: Host = {
  signs: ['babel-loader', '@rollup/plugin-babel', '@babel/cli', '@babel/register', '@babel/node'],
  done: BABEL_DONE,
  step: babelStep,
};
const JEST: Host = {
  ...BABEL,
  signs: ['jest'],
  step: (facts) =>
    babelStep(facts) +
    (facts.has('ts-jest') || facts.has('@swc/jest') ? '\n  and let Jest transform with babel-jest' : ''),
};
const VITE = bundler('Vite', ['vite', 'vitest'], 'vite');
/** Each of these needs nothing of its own where it runs Babel. */
const BUNDLERS: Host[] = [
  bundler('webpack', ['webpack'], 'unplugin'),
  bundler('Rspack', ['rspack', '@rspack/core'], 'unplugin'),
  bundler('Rollup', ['rollup'], 'unplugin'),
  bundler('Rolldown', ['rolldown', 'tsdown'], 'unplugin'),
  bundler('esbuild', ['esbuild', 'tsup'], 'esbuild'),
];
const NODE: Host = {
  signs: [],
  done: new RegExp(`${PACKAGE}/(plugin|register)`),
  step: ({ has }) =>
    `Run Node with the hook${has('mocha') || has('ava') || has('tap') ? ', for the tests too' : ''}:\n  node --import ${PACKAGE}/register app.js\n` +
    `  or set NODE_OPTIONS="--import ${PACKAGE}/register", which child processes inherit`,
};

function hostsOf(facts: Facts): Host[] {
  const isUsed = ({ signs }: Host): boolean => signs.some(facts.has);
  const framework = FRAMEWORKS.find(isUsed);
  const runsBabel = isUsed(BABEL) || (facts.file(BABEL_CONFIG) !== undefined && !isUsed(JEST));
  const builders = framework
    ? [framework]
    : runsBabel
      ? [BABEL]
      : facts.has('vite')
        ? []
        : BUNDLERS.filter(isUsed);
  const hosts = [
    ...builders,
    ...[VITE].filter(isUsed),
    ...(framework || runsBabel ? [] : [JEST].filter(isUsed)),
  ];
  // Tests alone do not run the program.
  return builders.length > 0 || facts.has('vite') ? hosts : [...hosts, NODE];
}

function installCommand({ file }: Facts): string {
  if (file(/^pnpm-lock/)) return 'pnpm add --save-dev';
  return file(/^yarn\.lock/)
    ? 'yarn add --dev'
    : file(/^bun\.lock/)
      ? 'bun add --dev'
      : 'npm install --save-dev';
}

/** `folder` is that of the package. With `listsIdleParameters`, ESLint would take some for unused. */
export function missingSetup(folder: string, listsIdleParameters: boolean): string[] {
  const folders = projectFolders(folder);
  const configuration = folders.map(buildConfiguration).join('\n');
  const dependencies = Object.assign({}, ...folders.map((one) => dependenciesOf(readPackage(one) ?? {})));
  const names = folders.flatMap(listNames);
  const facts: Facts = {
    has: (name) => name in dependencies,
    file: (pattern) => names.find((name) => pattern.test(name)),
  };
  const hosts = hostsOf(facts);
  const steps = hosts.filter(({ done }) => !done.test(configuration)).map((host) => host.step(facts));

  if (!facts.has(PACKAGE) && !folders.some((one) => existsSync(join(one, 'node_modules', PACKAGE)))) {
    // The hook runs with the program, in production too.
    const command = hosts.includes(NODE)
      ? installCommand(facts).replace(/ --[\w-]+$/, '')
      : installCommand(facts);
    steps.unshift(`Install the package:\n  ${command} <the git URL or clone of ${PACKAGE}>`);
  }
  const eslintConfig = facts.file(/^eslint\.config\./);
  if (
    listsIdleParameters &&
    (eslintConfig || facts.has('eslint')) &&
    !configuration.includes(`${PACKAGE}/eslint`)
  ) {
    steps.push(
      `Add to ${eslintConfig ?? 'eslint.config.js'}, so that no-unused-vars knows the parameters that ivars take:\n` +
        `  import ivar from '${PACKAGE}/eslint';\n  ivar.configs.recommended`,
    );
  }
  return steps;
}

export function libraryNotice(name: string): string {
  return (
    `${name} is a library, and source with macros cannot be loaded unbuilt. From now on it must publish built code, ` +
    `with the check off: plugins: [[${PLUGIN}, { check: false }]]. See "Publishing a library" in the docs.`
  );
}
