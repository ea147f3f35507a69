// A build may load another file for an import than the one that the resolver finds.
import { readPackage } from '../package.ts';

/** React Native and Expo take `view.ios.js` for `./view`. */
const PLATFORM_FILE = /\.(native|ios|android|web)\.[cm]?[jt]sx?$/;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** `"browser": { "./node.js": "./web.js" }`, `"imports": { "#store": { "browser": … } }`, or files by platform. */
export function swapsModules(packageFolder: string | undefined, listing: string[]): boolean {
  const { browser, 'react-native': native, imports } = (packageFolder && readPackage(packageFolder)) || {};
  const targets = [browser, native, ...(isObject(imports) ? Object.values(imports) : [])];
  const isConditional = (target: unknown): boolean => isObject(target) && Object.values(target).some(Boolean);
  return targets.some(isConditional) || listing.some((path) => PLATFORM_FILE.test(path));
}
