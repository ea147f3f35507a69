export const PACKAGE = 'ivar-codemod';
