// Seeded one-edit typos, drawn evenly from all `this.name` references of the instantiated classes.
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

function seeded(seed) {
  return (below) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * below);
}

function misspell(name, random) {
  const at = random(name.length);
  const [head, letter, tail] = [name.slice(0, at), name[at], name.slice(at + 1)];
  const other = LETTERS[random(LETTERS.length)];
  return [
    head + tail,
    head + other + letter + tail,
    head + other + tail,
    head + tail.charAt(0) + letter + tail.slice(1),
  ][random(4)];
}

/** `textOf` gives a file's text. An edit that gives a name in use there, or no name, is drawn again. */
function drawTypos(sources, count, seed, textOf) {
  const random = seeded(seed);
  const places = sources.flatMap(({ file, references }) =>
    references
      .filter(([, , line]) => line)
      .map(([name, use, line, column]) => ({ file, name, use, line, column })),
  );
  const typos = [];
  while (typos.length < count) {
    const at = random(places.length);
    const place = places[at];
    const text = textOf(place.file);
    const typo = misspell(place.name, random);
    const row = text.split('\n')[place.line - 1];
    const isPlain = row.slice(0, place.column - 1).endsWith('this.');
    if (!isPlain || !/^[a-z_$][\w$]*$/i.test(typo) || text.match(/(?<=\.)[\w$]+/g).includes(typo)) continue;
    if (typos.some(({ file, line }) => file === place.file && line === place.line)) continue;
    typos.push({ ...place, typo });
  }
  return typos;
}

function plant(text, { line, column, name, typo }) {
  const lines = text.split('\n');
  lines[line - 1] =
    lines[line - 1].slice(0, column - 1) + typo + lines[line - 1].slice(column - 1 + name.length);
  return lines.join('\n');
}

module.exports = { drawTypos, plant, seeded };
