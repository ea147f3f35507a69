// Builds source with the plugin and runs it, with a runtime of its own for each program.
const { posix } = require('node:path');
const { inspect } = require('node:util');
const babel = require('@babel/core');
const plugin = require('../../plugin/index.ts').default;

const ENVS = ['development', 'production'];

function build(code, settings = {}) {
  const {
    env = 'development',
    file = 'main.js',
    options = {},
    before = [],
    plugins = [],
    presets = [],
    ...rest
  } = settings;
  const typescript = /\.[cm]?tsx?$/.test(file) && presets.length === 0;
  return babel.transformSync(code, {
    filename: file,
    envName: env,
    configFile: false,
    babelrc: false,
    highlightCode: false,
    plugins: [...before, ...(options === null ? [] : [[plugin, options]]), ...plugins],
    presets: typescript ? [['@babel/preset-typescript', { allowDeclareFields: true }]] : presets,
    ...rest,
  });
}

function toCommonJs(code) {
  if (!/^(import|export)\b/m.test(code)) return code;
  const plugins = ['@babel/plugin-transform-modules-commonjs'];
  return babel.transformSync(code, { configFile: false, babelrc: false, plugins }).code;
}

function freshPackage(withModels) {
  const entries = {};
  jest.isolateModules(() => {
    entries['ivar-codemod'] = require('../../runtime/index.ts');
    if (withModels) entries['ivar-codemod/models'] = require('../../models/index.ts');
  });
  return entries;
}

/**
 * Runs `files` (or one file's text) from the first of them. In a program, `log(…)` collects values;
 * `printed` has them as `console.log` would show them at that moment.
 */
function run(files, { models, unbuilt, ...settings } = {}) {
  const sources = typeof files === 'string' ? { [settings.file ?? 'main.js']: files } : files;
  const result = { logged: [], printed: [], warnings: [] };
  const entries = freshPackage(models);
  const log = (...values) => {
    result.logged.push(...values);
    result.printed.push(values.map((value) => inspect(value, { depth: 5 })).join(' '));
  };
  const modules = new Map();
  const load = (file) => {
    if (modules.has(file)) return modules.get(file).exports;
    const module = { exports: {} };
    modules.set(file, module);
    const code = unbuilt ? sources[file] : build(sources[file], { ...settings, file }).code;
    const localRequire = (name) =>
      entries[name] ?? (name.startsWith('.') ? load(posix.join(posix.dirname(file), name)) : require(name));
    new Function('require', 'module', 'exports', 'log', 'console', toCommonJs(code))(
      localRequire,
      module,
      module.exports,
      log,
      { log },
    );
    return module.exports;
  };
  const warn = jest.spyOn(console, 'warn').mockImplementation((text) => result.warnings.push(text));
  let isAsync = false;
  try {
    result.exports = load(Object.keys(sources)[0]);
    isAsync = result.exports.done instanceof Promise;
    return isAsync ? result.exports.done.then(() => result).finally(() => warn.mockRestore()) : result;
  } finally {
    if (!isAsync) warn.mockRestore();
  }
}

const IMPORT =
  "import { ivar, checkAll, checkIvars, manifestOf, setPolicy, UnknownIvarError } from 'ivar-codemod'; ";

/** The names in `warnings`, each as `name` or `name>suggestion`. */
function reported({ warnings }) {
  return warnings.map(
    (text) =>
      /variable this\.([^.]+)\.(?: Did you mean: this\.(.+)\?)?$/
        .exec(text)
        ?.slice(1)
        .filter(Boolean)
        .join('>') ?? text,
  );
}

module.exports = { build, ENVS, IMPORT, reported, run };
