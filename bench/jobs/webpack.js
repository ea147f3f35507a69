// Bundles part of three with the copy of webpack at argv[2], and prints a hash of each file that it emits.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const webpack = require(process.argv[2]);
const path = fs.mkdtempSync(join(tmpdir(), 'ivar-bundle-'));
process.on('exit', () => fs.rmSync(path, { recursive: true, force: true }));

const config = {
  mode: 'production',
  context: join(__dirname, '../../node_modules'),
  entry: {
    math: './three/src/math/Box3.js',
    common: './picomatch/index.js',
    data: './picomatch/package.json',
  },
  devtool: 'source-map',
  output: { path, filename: '[name].[contenthash].js', library: { type: 'commonjs2' } },
  optimization: { minimize: false, runtimeChunk: 'single' },
};
webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
  const hashOf = (name) =>
    createHash('sha256')
      .update(fs.readFileSync(join(path, name)))
      .digest('hex');
  console.log(JSON.stringify(fs.readdirSync(path).map((name) => [name, hashOf(name)])));
});
