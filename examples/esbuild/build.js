import { build } from 'esbuild';
import ivar from 'ivar-codemod/esbuild';

await build({ entryPoints: ['src/main.js'], outdir: 'dist', bundle: true, plugins: [ivar()] });
