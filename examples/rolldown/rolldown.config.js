import ivar from 'ivar-codemod/unplugin';

export default { input: 'src/main.js', output: { dir: 'dist' }, plugins: [ivar()] };
