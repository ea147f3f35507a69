// What the quiet rule does only at run time, where it sees an instance's keys but not the project's other files.
const { reported, run } = require('../support/program.js');

const findings = (members, data = {}) =>
  reported(run(`class A { ${members} } new A(JSON.parse(${JSON.stringify(JSON.stringify(data))}));`));
const COPIES = 'constructor(data) { Object.assign(this, data); }';

test('a key that was copied in may be read, although a known name is close', () => {
  const members = `rows = []; ${COPIES} m() { return this.row; }`;
  expect(findings(members, { row: 1 })).toEqual([]);
  expect(findings(members)).toEqual(['row>rows']);
});

test('a key that was copied in may be written, although a known name is close', () => {
  const members = `rows = []; ${COPIES} m() { this.row = this.rows[0]; }`;
  expect(findings(members, { row: 1 })).toEqual([]);
  expect(findings(members)).toEqual(['row>rows']);
});

test('a write may be meant for a key that was copied in', () => {
  const members = `${COPIES} m() { this.cuont = 1; }`;
  expect(findings(members, { count: 0 })).toEqual(['cuont>count']);
  expect(findings(members)).toEqual([]);
});

test('a write beside data that the class never reads is a slip in a method, but not in the constructor', () => {
  expect(findings('count = 0; constructor() { this.mount = 1; }')).toEqual([]);
  expect(findings('count = 0; m() { this.mount = 1; }')).toEqual(['mount>count']);
});

test('a function that is given the instance may set a name later', () => {
  expect(findings('open(connect) { connect(this); } m() { return this.socket; }')).toEqual([]);
  expect(findings('open(connect) { connect(); } m() { return this.socket; }')).toEqual(['socket']);
});
