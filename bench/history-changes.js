// `--since` on the commits that brought the table's bugs, and on ordinary recent commits.
const { figure } = require('./support/measure.js');
const { withReplay } = require('./support/replay.js');

const RECENT = 100;
/** How many later commits that changed the count of a name are tried as the one that removed its definition. */
const MOST_REMOVALS = 3;

const isThere = (report, { wrong }) => report?.findings.find(({ name }) => name === wrong);

/**
 * A bug came with the commit that wrote its line, or with a later one that took a definition from it. So this gives the
 * commits that changed how often the name stands in the sources: the last few before the fix, and the one that the
 * line's blame leads back to.
 */
function suspectsOf({ fix, file, line, wrong }, replay) {
  const pickaxe = (range, ...paths) =>
    replay
      .git(
        'log',
        '--format=%H',
        '--min-parents=1',
        '--max-parents=1',
        '--pickaxe-regex',
        `-S\\b${wrong.replaceAll('$', '[$]')}\\b`,
        range,
        '--',
        ...paths,
      )
      .split('\n')
      .filter(Boolean);
  const blamed = replay.git('blame', '-w', '-M', '--porcelain', `-L${line},${line}`, `${fix}^`, '--', file);
  const [, commit, path] = /^(\w+)[^]*^filename (.*)/m.exec(blamed);
  const [wrote] = pickaxe(commit, path);
  return wrote
    ? [wrote, ...pickaxe(`${wrote}..${fix}^`, `${file.split('/')[0]}`).slice(0, MOST_REMOVALS)]
    : [];
}

function replayBug(row, replay) {
  let suspects;
  try {
    suspects = suspectsOf(row, replay);
  } catch {
    // The clone lacks a part of that history.
    return undefined;
  }
  for (const commit of suspects) {
    const finding = isThere(replay.since(commit, [row.file.split('/')[0]]), row);
    if (finding) return { commit, finding };
  }
  return suspects.length > 0 ? { commit: suspects[0] } : undefined;
}

function replayBugs(rows, clones) {
  const replayed = [...new Set(rows.map(({ repo }) => repo))].flatMap((repo) =>
    withReplay(clones, repo, (replay) =>
      rows
        .filter((row) => row.repo === repo)
        .flatMap((row) => {
          const result = replayBug(row, replay);
          console.log(
            `  ${result ? (result.finding?.code ?? 'missed') : 'no commit'}: ${row.kind} ${row.wrong}, ${repo} ${result?.commit.slice(0, 12) ?? ''}`,
          );
          return result ?? [];
        }),
    ),
  );
  const found = replayed.filter(({ finding }) => finding);
  const removed = found.filter(({ finding }) => finding.code === 'removed-name');
  const label = `bugs reported at their own commit, ${found.length} of ${replayed.length} (${removed.length} as removed-name)`;
  figure(label, (100 * found.length) / replayed.length, '%');
}

/** Gives, for each commit that would have failed, the keys of its findings. */
function replayRecent({ repo, commit: head, source }, clones) {
  return withReplay(clones, repo, (replay) => {
    const commits = replay.git('rev-list', '--first-parent', `-${RECENT}`, head).split('\n');
    return commits.toReversed().map((commit) => {
      const report = replay.since(commit, source.split(' '));
      const names = report
        ? [...report.findings.map(({ name }) => name), ...report.failures.map(({ path }) => path)]
        : ['(refused)'];
      const place = `${repo} ${commit.slice(0, 12)}`;
      for (const { file, line, message } of report?.findings ?? [])
        console.log(`  ${place} ${file}:${line}: ${message}`);
      return [...new Set(names)].map((name) => `${place} ${name}`);
    });
  });
}

/** A commit fails falsely unless one of its findings is labelled true. */
function countFailures(heads, labels, clones) {
  const trueOnes = new Set(
    labels
      .filter(({ label }) => label === 'true')
      .map(({ repo, commit, name }) => `${repo} ${commit} ${name}`),
  );
  const commits = heads.flatMap((head) => replayRecent(head, clones));
  const failed = commits.filter((keys) => keys.length > 0);
  const falsely = failed.filter((keys) => !keys.some((key) => trueOnes.has(key)));
  for (const keys of falsely) console.log(`  false or unlabelled: ${keys.join(', ')}`);
  const label = `${failed.length} of ${commits.length} recent commits fail, ${falsely.length} falsely; per 100`;
  figure(label, (100 * falsely.length) / commits.length, '', { atMost: 2 });
}

module.exports = { countFailures, replayBugs };
