import babel from '@rolldown/plugin-babel';
import { defineConfig } from 'vite';

export default defineConfig({
  // This plugin reads no Babel configuration files, so ours is passed here.
  plugins: [babel({ plugins: ['ivar-codemod/plugin'] })],
});
