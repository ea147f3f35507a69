const POINT = `export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y || 0;
  }
}
`;

const MIGRATED_POINT = `import { ivar } from 'ivar-codemod';

export class Point {
  x = ivar.arg();
  y = ivar.arg() || 0;
}
`;

/** Line 3 keeps it from migrating. */
const GUARDED = `export class Guarded {
  constructor(x) {
    watch(this);
    this.x = x;
  }
}
`;

/** `count` files that each have something to migrate. */
const manyPoints = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`src/point-${at}.js`, POINT]));

module.exports = { GUARDED, manyPoints, MIGRATED_POINT, POINT };
