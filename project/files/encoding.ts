import { isUtf8 } from 'node:buffer';
import { FileError } from '../file-error.ts';

export interface Decoded {
  /** With its byte-order mark, if it has one. */
  text: string;
  encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
}

function encodingOf(bytes: Buffer): Decoded['encoding'] {
  const [first, second] = bytes;
  // Source begins with an ASCII character, so even without a byte-order mark, a zero in the first two bytes
  // means UTF-16.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf16be';
  // Edits only add ASCII, and Latin-1 gives every byte back, so the real code page need not be known.
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

export function decode(bytes: Buffer): Decoded {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf8' || encoding === 'latin1') return { encoding, text: bytes.toString(encoding) };
  if (bytes.length % 2 === 1 || (bytes[2] === 0 && bytes[3] === 0)) {
    throw new FileError(
      'encoding',
      'The file is neither UTF-8, whole UTF-16 nor a code page. Save it as UTF-8.',
    );
  }
  return {
    encoding,
    text: (encoding === 'utf16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le'),
  };
}

export function encode(text: string, encoding: Decoded['encoding']): Buffer {
  return encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, encoding);
}
