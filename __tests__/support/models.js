const { run } = require('./program.js');

/** Builds `code` and gives its classes, with the functions of the copy of `ivar-codemod/models` that they use. */
function define(code, settings) {
  const names = [...code.matchAll(/^\s*class (\w+)/gm)].map((match) => match[1]);
  const { exports } = run(
    `const { ivar } = require('ivar-codemod'); const models = require('ivar-codemod/models');
     ${code}
     module.exports = { ...models, ${names.join(', ')} };`,
    { env: 'production', models: true, ...settings },
  );
  return exports;
}

const messagesOf = (errors) =>
  Object.fromEntries(Object.entries(errors).map(([path, { message }]) => [path, message]));

module.exports = { define, messagesOf };
