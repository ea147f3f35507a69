export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/i.test(path);
