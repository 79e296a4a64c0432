import { expect, test } from 'vitest';
import { runStudy } from '../support/cli';
import { scored, townCase } from '../support/ordinary-town';
import { sanFranciscoCase, sanFranciscoTruth } from '../support/san-francisco';
import { describeWithData } from '../support/shared-data';

const [poorFirst, shut, grow] = [{ poorFirst: true }, { shut: 4 }, { grow: 2 }];

const TOWNS = {
  'honest lists, normal shocks': { shocks: 'normal', elsewhere: 0, changes: { poorFirst, shut } },
  'half skip hopeless schools': { skip: 0.5, changes: { poorFirst, grow } },
  'three kinds, four choices': {
    skip: 0.3,
    pad: 0.3,
    today: { limit: 4 },
    changes: { poorFirst, eight: { limit: 8 } },
  },
  'two favourites': { elsewhere: -2.5, today: { limit: 2 }, changes: { five: { limit: 5 }, shut } },
  'a lottery, and safe last choices': { ties: 'lottery', skip: 0.6, today: { limit: 3 }, changes: { poorFirst, shut } },
  'nearby schools only': { today: { radius: 2 }, changes: { anywhere: { radius: undefined }, poorFirst } },
  'placements only': { lists: false, skip: 0.5, changes: { poorFirst, shut } },
  'wrong addresses': { moved: 0.015, pad: 0.5, today: { limit: 5 }, changes: { poorFirst, shut } },
  'a hidden taste for languages': { bilingual: 4, skip: 0.3, changes: { fresh: { fresh: 150 }, shut: { shut: 7 } } },
};
const SEEDS = [1, 2, 3];

async function figuresOf(settings, estimator) {
  const figures = [];
  for (const seed of SEEDS) {
    const { truth, ...example } = townCase({ ...settings, seed }, { estimator });
    const run = await runStudy(example, ['--report', 'html']);
    expect(run.status, run.stderr).toBe(0);
    figures.push(
      ...run.results().scenarios.flatMap((result) => scored(truth, result).map((one) => ({ ...one, seed }))),
    );
  }
  return figures;
}

const count = (figures, key) => figures.filter((one) => one[key]).length;
const tally = (figures) =>
  `${count(figures, 'right')} right and ${count(figures, 'covered')} covered of ${figures.length}`;

test('on towns of families with rules of thumb, 97% of figures are right and 85% covered', async () => {
  const [all, naive] = [[], []];
  for (const [name, settings] of Object.entries(TOWNS)) {
    const own = await figuresOf(settings, 'recommended');
    const plain = await figuresOf(settings, settings.lists === false ? 'stability' : 'truth-telling');
    const misses = own
      .filter(({ right }) => !right)
      .map(
        ({ seed, label, truth, mean }) => `\n  seed ${seed}, ${label}: ${mean.toFixed(3)} against ${truth.toFixed(3)}`,
      );
    console.log(`${name}: ${tally(own)}; naive ${tally(plain)}${misses.join('')}`);
    all.push(...own);
    naive.push(...plain);
  }
  const widths = [...Map.groupBy(all, ({ measure }) => measure)].map(
    ([measure, own]) => `${measure} ${(own.reduce((sum, { width }) => sum + width, 0) / own.length).toFixed(4)}`,
  );
  console.log(`All: ${tally(all)}; naive ${tally(naive)}. Mean widths: ${widths.join(', ')}`);
  expect(count(all, 'right') / all.length).toBeGreaterThanOrEqual(0.97);
  expect(count(all, 'covered') / all.length).toBeGreaterThanOrEqual(0.85);
});

test("under rules that reward reordering, the paper's method runs in its place, from the fit to a scenario", async () => {
  const { study, files } = townCase({ pupils: 600, schools: 3, elsewhere: 0.5, today: { limit: 2 } });
  const rules = { mechanism: 'immediate-acceptance', listLimit: 2 };
  const scenarios = [{ name: 'Fewer seats', model: 'model', draws: 10, seats: { K0: 10, K1: 10 } }];
  const results = (await runStudy({ files, study: { ...study, rules, scenarios } }, ['--report', 'html'])).results();
  const [{ method, converged, firstChoices }] = results.models;
  expect([method, converged]).toEqual(['strategic', true]);
  expect(firstChoices.miss).toBeLessThan(2 * firstChoices.chanceMiss);
  expect(results.scenarios[0].groups.all.losers.mean).toBeGreaterThan(0.05);
});

describeWithData('San Francisco', () => {
  test('one fit of lists cut to three gives first choices, and what ten choices do to the unplaced', async () => {
    const results = async (example) => (await runStudy(example, ['--report', 'html'])).results();
    const [real, fitted, naive] = [
      await results(sanFranciscoTruth()),
      await results(sanFranciscoCase()),
      await results(sanFranciscoCase('truth-telling')),
    ];
    const change = ({ scenarios }) => scenarios[0].groups.all.unplaced.change;
    const { miss, uncalibratedMiss } = fitted.models[0].firstChoices;
    console.log({ real: change(real), fitted: change(fitted), naive: change(naive) });
    console.log({ miss, uncalibratedMiss, naive: naive.models[0].firstChoices.miss });
    expect(miss).toBeLessThanOrEqual(6);
    expect(Math.abs(change(fitted).mean - change(real).mean)).toBeLessThanOrEqual(0.02);
  });
});
