// Generated projects must show the same as they are, migrated and built, and ejected again.
const fc = require('fast-check');
const plugin = require('ivar-codemod/plugin');
const { runFiles } = require('../../dist/cjs/codemod/run.js');
const { Projects } = require('../../dist/cjs/project/projects.js');
const { project } = require('../support/families.js');
const { roundTrip } = require('../support/round-trip.js');
const { scratch } = require('../support/scratch.js');

const SEED = Number(process.env.SEED ?? 9);
const RUNS = Number(process.env.RUNS ?? 120);

test(
  'a migration and the way back change nothing in a family',
  async () => {
    const { cwd } = scratch();
    const run = async (paths, flags) => {
      const files = paths.map((path) => ({ path, named: false }));
      const settings = { ...flags, cwd, jobs: 1, write: true, beforeChange() {} };
      for await (const { error } of runFiles(files, settings, new Projects(cwd)))
        expect(error).toBeUndefined();
    };
    let migrated = 0;
    await fc.assert(
      fc.asyncProperty(project, async (made) => {
        const { original, again, ...stages } = await roundTrip(made, cwd, { plugin, run });
        for (const [stage, { seen }] of Object.entries(stages))
          expect([stage, seen]).toEqual([stage, original.seen]);
        expect(again).toBe(stages.production.files['a.js']);
        migrated += Number(again.includes('ivar.'));
      }),
      { seed: SEED, numRuns: RUNS },
    );
    expect(migrated).toBeGreaterThan(RUNS / 5);
  },
  RUNS * 1500,
);
