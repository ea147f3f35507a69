import ivar from 'ivar-codemod/vite';

export default { plugins: [ivar()] };
