import type { Comment } from '../text/source.ts';

/** The types of the `@param` tags in `comments`, by name. One that may be left out includes `undefined`. */
export function documentedTypes(comments: Comment[]): Map<string, string> {
  const types = new Map<string, string>();
  for (const { value } of comments) {
    for (const [, type, bracket, name, initial] of value.matchAll(
      /@param\s+\{(.+?)\}\s+(\[)?([\w$.]+)(=)?/g,
    )) {
      const isOptional = type!.endsWith('=') || (bracket && !initial);
      const plain = type!.replace(/=$/, '');
      types.set(name!, isOptional ? `${plain.includes('=>') ? `(${plain})` : plain} | undefined` : plain);
    }
  }
  return types;
}
