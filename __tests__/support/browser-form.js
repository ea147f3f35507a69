const { parseFragment } = require('parse5');

function fieldsIn(node) {
  const attributes = Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
  const { name, value = '', type } = attributes;
  if (node.tagName === 'input')
    return type === 'checkbox' && !('checked' in attributes) ? [] : [[name, value]];
  if (node.tagName !== 'select') return (node.childNodes ?? []).flatMap(fieldsIn);
  return [[name, node.childNodes.find(({ attrs }) => attrs.length > 1).attrs[0].value]];
}

/** The fields that a browser would send for a form that nobody has touched. */
const submit = (html) => fieldsIn(parseFragment(html));

module.exports = { submit };
