import type { SourceMapSegment } from '@jridgewell/sourcemap-codec';

export const dataUrlOf = (map: string): string =>
  `data:application/json;base64,${Buffer.from(map).toString('base64')}`;

/** For a map that has no list of names. */
export const withoutName = (segment: SourceMapSegment): SourceMapSegment =>
  segment.slice(0, 4) as SourceMapSegment;
