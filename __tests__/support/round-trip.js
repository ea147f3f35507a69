// Holds a generated project against itself: built, migrated and built, and ejected again.
const fs = require('node:fs');
const { dirname, join } = require('node:path');
const babel = require('@babel/core');
const { observe } = require('./observe.js');

/** `product` has the `plugin`, and a `run(paths, flags)` that rewrites files. Gives what each stage showed. */
async function roundTrip(project, folder, product) {
  for (const [name, text] of Object.entries(project.files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
  const names = Object.keys(project.files).filter((name) => /^\w+\.js$/.test(name));
  const plugins = [[product.plugin, { policy: 'none' }]];
  const show = (envName) => {
    const files = { ...project.files };
    for (const name of names) files[name] = fs.readFileSync(join(folder, name), 'utf8');
    const compile = (text, filename) =>
      text.includes(envName === 'production' ? 'ivar' : 'class') && names.includes(filename)
        ? babel.transformSync(text, {
            filename,
            envName,
            plugins,
            configFile: false,
            babelrc: false,
            sourceType: 'script',
          }).code
        : text;
    return { seen: observe({ ...project, files }, compile), files };
  };
  const paths = names.map((name) => join(folder, name));
  const stages = { original: show('production') };
  await product.run(paths, project.flags);
  Object.assign(stages, { production: show('production'), development: show('development') });
  await product.run(paths, project.flags);
  const again = fs.readFileSync(join(folder, 'a.js'), 'utf8');
  await product.run(paths, { eject: true });
  return { ...stages, ejected: show('production'), again };
}

module.exports = { roundTrip };
