// Reads the command's closing advice as a user does, and makes the edits that it names.
const { existsSync } = require('node:fs');

/** Each step's sentence, and the lines of code below it. */
function stepsIn(stderr) {
  const [, list = ''] = stderr.split(/^Left to do.*\n/m);
  return list
    .split(/^ {2}- /m)
    .slice(1)
    .map((text) => text.trimEnd().split(/\n {6}/))
    .map(([sentence, ...code]) => ({ sentence, code }));
}

function added(old, more) {
  if (Array.isArray(more)) return [...[old ?? []].flat(), ...more];
  if (typeof more !== 'object') return more;
  return {
    ...old,
    ...Object.fromEntries(Object.keys(more).map((key) => [key, added(old?.[key], more[key])])),
  };
}

function editJson(text, verb, field, code) {
  const data = JSON.parse(text);
  const settings = JSON.parse(`{${code.join('')}}`);
  const change = (old) => (verb === 'Add to' ? added(old, settings) : { ...old, ...settings });
  return JSON.stringify(field ? { ...data, [field]: change(data[field]) } : change(data));
}

/** The samples end their settings with a comma and the bracket that closes them. */
function editScript(text, code) {
  const isImport = (line) => line.includes('ivar ') && /^(import|const) /.test(line);
  const settings = code.filter((line) => !isImport(line)).join('\n');
  const at = text.search(/[}\]]\)?;?\s*$/);
  return [...code.filter(isImport), text.slice(0, at) + settings + text.slice(at)].join('\n');
}

function edited(text, name, { sentence, code }, verb, field) {
  if (sentence.endsWith('above its first require:')) return text.replace(/^(?=.*require\()/m, `${code[0]}\n`);
  if (verb === 'Change the line in') return text.replace(/^(CMD|web:).*/m, code[0]);
  if (/\.[cm]?[jt]s$/.test(name)) return editScript(text, code);
  return /\.ya?ml$/.test(name) ? `${text}${code.join('\n')}\n` : editJson(text, verb, field, code);
}

const EDIT = /(Add to|Set in|Create|Change the line in) (?:"([^"]+)" of )?([\w./-]+)(?:, [\w ]+)?:$/;

/** Gives the commands that are left to run, and throws at a step that names no exact change. */
function follow(folder, steps) {
  return steps.flatMap((step) => {
    if (step.sentence.endsWith('Run:')) return step.code;
    const [, verb, field, name] = EDIT.exec(step.sentence) ?? [];
    if (!verb || (verb === 'Create') === existsSync(folder.path(name)))
      throw new Error(`This cannot be followed: ${step.sentence}`);
    folder.write(
      name,
      verb === 'Create' ? `${step.code.join('\n')}\n` : edited(folder.read(name), name, step, verb, field),
    );
    return [];
  });
}

const CART =
  'class Cart {\n  constructor(owner, tip) {\n    this.owner = owner;\n    this.tip = tip;\n  }\n}\n';
const USE = "if (new Cart('Ann', 2).tip !== 2) throw new Error('no tip');\n";
const COMMONJS = {
  cart: `${CART}\nmodule.exports = { Cart };\n`,
  user: (path) => `const { Cart } = require('${path}');\n\n${USE}`,
};
const ESM = { cart: `export ${CART}`, user: (path) => `import { Cart } from '${path}';\n\n${USE}` };

const manifest = (fields) => ({ 'package.json': JSON.stringify({ private: true, ...fields }) });

module.exports = { COMMONJS, ESM, follow, manifest, stepsIn };
