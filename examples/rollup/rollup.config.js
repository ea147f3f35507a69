import { babel } from '@rollup/plugin-babel';
import { nodeResolve } from '@rollup/plugin-node-resolve';

export default {
  input: 'src/main.js',
  output: { dir: 'dist' },
  plugins: [babel({ babelHelpers: 'bundled', plugins: ['ivar-codemod/plugin'] }), nodeResolve()],
};
