const { parse } = require('@babel/parser');
const { getBindingIdentifiers, traverseFast } = require('@babel/types');

/** Counts the top-level `this.x = parameter` statements of constructors, without any of the codemod's code. */
function countParameterCopies(code) {
  let count = 0;
  traverseFast(parse(code, { sourceType: 'unambiguous' }), (node) => {
    if (node.kind !== 'constructor') return;
    const parameters = node.params.flatMap((parameter) => Object.keys(getBindingIdentifiers(parameter)));
    for (const { expression } of node.body.body) {
      const isCopy = expression?.operator === '=' && expression.left.object?.type === 'ThisExpression';
      if (isCopy && parameters.includes(expression.right.name)) count++;
    }
  });
  return count;
}

module.exports = { countParameterCopies };
