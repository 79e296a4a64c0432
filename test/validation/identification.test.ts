import { mixedCity } from '@shared/examples/mixed-city';
import { designOf } from '@shared/models/two-sided/design';
import { quickFit } from '@shared/models/two-sided/estimator';
import { rankCondition, rankFinding } from '@shared/models/two-sided/identification/rank';
import { Likelihood } from '@shared/models/two-sided/likelihood';
import { findMode } from '@shared/models/two-sided/mode';
import { mean } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { collegeMarket, confounded } from '../support/small-markets';
import { inlineRuntime } from '../support/studies';
import { coefficientOf, inputOf } from '../support/two-sided';

const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);

function rankOf(made) {
  const { market, model } = inputOf(made);
  const design = designOf(market, model);
  return rankCondition(market, design, findMode(new Likelihood(design), () => {}).parameters);
}

test("the rank condition fails where the schools' shifter does not matter, and holds where it does, on 100 markets each", () => {
  const model = { name: 'm', estimator: 'two-sided', student: ['1', 'y', 'z'], school: ['w', 'z'], threshold: false };
  const [idle, sound] = [0, 1].map((slope) => {
    const tastes = { students: 1000, student: ({ y, z }) => 1 - y + z, school: ({ w, z }) => slope * w + z };
    const grades = seeds(100).map((seed) => rankOf({ ...collegeMarket(seed, tastes), model }).grade);
    const counts = Object.fromEntries(
      ['identified', 'weak', 'not-identified'].map((grade) => [grade, grades.filter((one) => one === grade).length]),
    );
    console.log(`Slope ${slope}:`, counts);
    return counts;
  });
  expect(idle['not-identified']).toBeGreaterThan(85);
  expect(idle.identified).toBeLessThan(4);
  expect(sound.identified).toBe(100);
});

test.each(['quick', 'full'])(
  'the %s city, whose families care about the mean of the two scores, is weak and does not fail',
  (size) => {
    const rank = rankOf(mixedCity(1, size));
    console.log(rankFinding(rank).message, rank.singularValues);
    expect(rank).toMatchObject({ grade: 'weak', weakest: { 0: { side: 'school' } } });
  },
);

test("the control function's intervals cover, on 40 markets", async () => {
  const fits = [];
  for (const seed of seeds(40)) {
    const made = confounded(seed, { students: 1000 });
    const inputs = [{}, { endogenous: 'z', instruments: 't' }].map((changes) => inputOf(made, changes, seed));
    fits.push(await Promise.all(inputs.map(async (input) => (await quickFit(input, inlineRuntime(input))).result)));
  }
  for (const side of ['student', 'school']) {
    const [plain, controlled] = [0, 1].map((k) => {
      const all = fits.map((both) => coefficientOf(both[k], { side, term: 'z' }));
      return {
        mean: mean(all.map(({ estimate }) => estimate)),
        coverage: mean(all.map(({ low, high }) => Number(low <= 0.5 && 0.5 <= high))),
      };
    });
    console.log(side, { plain, controlled });
    expect.soft(plain.coverage).toBeLessThan(0.5);
    expect.soft(controlled.coverage).toBeGreaterThan(0.95 - 3 * Math.sqrt((0.95 * 0.05) / 40));
  }
});
