const { parse } = require('@babel/parser');
const { getBindingIdentifiers, traverseFast } = require('@babel/types');

/**
 * Each class of `code` in source order, with the number of its constructor's top-level `this.x = parameter`
 * statements and the names in its list. None of the codemod's code is used.
 */
function listClasses(code, plugins = []) {
  const classes = [];
  traverseFast(parse(code, { sourceType: 'unambiguous', plugins, errorRecovery: true }), (node) => {
    if (node.type !== 'ClassBody') return;
    const constructor = node.body.find(({ kind, body }) => kind === 'constructor' && body);
    const list = constructor?.params.flatMap((parameter) => Object.keys(getBindingIdentifiers(parameter)));
    const copies = (constructor?.body.body ?? []).filter(
      ({ expression }) =>
        expression?.operator === '=' &&
        expression.left.object?.type === 'ThisExpression' &&
        list.includes(expression.right.name),
    );
    const hasMacros = node.body.some(
      ({ value }) => value && /\bivar[.(]/.test(code.slice(value.start, value.end)),
    );
    const isHollow = Boolean(
      constructor?.body.body.every(({ expression }) => expression?.callee?.type === 'Super'),
    );
    classes.push({ list, copies: copies.length, hasMacros, isHollow });
  });
  return classes;
}

/** What became of the classes that had such a statement. */
function compareClasses(before, after, plugins) {
  const next = listClasses(after, plugins);
  const counts = { found: 0, whole: 0, gone: 0, half: 0, shortened: 0, changed: 0, hollow: 0 };
  listClasses(before, plugins).forEach(({ list, copies }, at) => {
    const now = next[at];
    counts.shortened += Number(now.list?.length > 0 && now.list.length < list.length);
    counts.changed += Number(now.hasMacros);
    counts.hollow += Number(now.hasMacros && now.isHollow);
    if (copies === 0) return;
    counts.found++;
    counts.whole += Number(now.copies === 0);
    counts.gone += Number(!now.list?.length);
    counts.half += Number(now.copies > 0 && now.hasMacros);
  });
  return counts;
}

const addUp = (list) =>
  list.reduce((sum, one) => Object.fromEntries(Object.keys(one).map((key) => [key, sum[key] + one[key]])));

module.exports = { addUp, compareClasses, listClasses };
