// Programs that plain Node 22 and 24 run. Each starts with its first file, and prints `ran`.
module.exports = {
  'a require( in a comment': {
    'app.ts':
      "// require('x')\nimport { sep } from 'node:path';\nconsole.log(await Promise.resolve(sep && 'ran'));",
  },
  createRequire: {
    'app.ts':
      "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\nconsole.log(require('./a.cjs') as string);",
    'a.cjs': "module.exports = 'ran';",
  },
  'a required .mts with import.meta': {
    'app.cjs': "console.log(require('./a.mts').word);",
    'a.mts': "export class A {}\nexport const word: string = import.meta.url && 'ran';",
  },
  'CommonJS in a .ts file': {
    'app.ts': "const { word } = require('./a.ts');\nconsole.log(word as string);",
    'a.ts': "class A {}\nexports.word = 'ran';",
  },
  'JSON, and the text `class` in it': {
    'app.cjs': "console.log(require('./a.json').word);",
    'a.json': '{ "word": "ran", "other": "class A {}" }',
  },
  'CommonJS with a class, imported by name, with all of `require`': {
    'app.mjs': "import { word } from './a.cjs';\nconsole.log(word);",
    'a.cjs': "class A {}\nexports.word = require.cache[__filename] && require.resolve.paths && 'ran';",
  },
  'CommonJS without an ending, in a package of ES modules': {
    'app.cjs': "require('./esm/tool');",
    'esm/package.json': '{ "type": "module" }',
    'esm/tool': "class A {}\nword = 'ran';\nconsole.log(word);",
  },
  'an ES module that nothing marks as one': {
    'app.js': "import './a.js';",
    'a.js': "export class A {}\nconsole.log('ran');",
  },
};
