import ivar from 'ivar-codemod/unplugin';

export default {
  entry: './src/main.js',
  module: { rules: [{ test: /\.ts$/, loader: 'builtin:swc-loader' }] },
  plugins: [ivar()],
};
