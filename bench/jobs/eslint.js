// Lints a few real files with the copy of ESLint at argv[2], and prints the messages.
const fs = require('node:fs');
const { join } = require('node:path');
const js = require('@eslint/js');

const { ESLint } = require(process.argv[2]);
const FILES = ['picomatch/lib/scan.js', 'commander/lib/option.js', 'undici/lib/core/request.js'];

async function main() {
  const eslint = new ESLint({
    overrideConfigFile: true,
    overrideConfig: [js.configs.all, { languageOptions: { sourceType: 'commonjs' } }],
  });
  const messages = [];
  for (const file of FILES) {
    const [result] = await eslint.lintText(
      fs.readFileSync(join(__dirname, '../../node_modules', file), 'utf8'),
    );
    messages.push(result.messages);
  }
  console.log(JSON.stringify(messages));
}

main();
