// Each gives the production bundle of one entry file as text.
const fs = require('node:fs');
const { dirname, join } = require('node:path');

const bundlers = {
  esbuild: (entry, options) =>
    require('esbuild').buildSync({
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      logLevel: 'error',
      ...options,
    }).outputFiles[0].text,
  async Rollup(input) {
    const bundle = await require('rollup').rollup({ input });
    return (await bundle.generate({ format: 'es' })).output[0].code;
  },
  webpack: (entry) =>
    new Promise((resolve, reject) => {
      const output = { path: dirname(entry), filename: 'webpack.out.js' };
      require('webpack')({ mode: 'production', entry, output }, (error, stats) => {
        if (error || stats.hasErrors()) reject(error ?? new Error(stats.toString()));
        else resolve(fs.readFileSync(join(output.path, output.filename), 'utf8'));
      });
    }),
};

module.exports = { bundlers };
