import { PAID_CITY_FEE, PAID_CITY_SPREAD, PAID_CITY_TASTES } from '@shared/examples/paid-city';
import { seenOf } from '@shared/models/paid-seats/observed';
import { Planner } from '@shared/models/paid-seats/planner';
import { Preferences } from '@shared/models/paid-seats/preferences';
import { settingOf } from '@shared/models/paid-seats/setting';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { importedPaidCity, PAID_TRUTH } from '../support/paid-city';
import { fit } from '../support/studies';

const MARKETS = 40;
const CITY = { students: 1500, schools: 8 };
const WORTH = 'worth of a km, low income';
const TRUTH = {
  ...PAID_TRUTH,
  [WORTH]: PAID_CITY_TASTES.distance / -(PAID_CITY_FEE.extra_fee + PAID_CITY_FEE['extra_fee * low_income']),
};

function summarise(title, runs) {
  const rows = [...new Set(runs.flat().map(({ term }) => term))].map((term) => {
    const own = runs.flat().filter((one) => one.term === term);
    const centre = mean(own.map(({ estimate }) => estimate));
    const sd = Math.sqrt(own.reduce((sum, { estimate }) => sum + (estimate - centre) ** 2, 0) / (own.length - 1));
    const covered = own.filter(({ low, high }) => low <= TRUTH[term] && TRUTH[term] <= high).length;
    return { term, markets: own.length, truth: TRUTH[term], centre, sd, se: mean(own.map(({ se }) => se)), covered };
  });
  const line = ({ term, markets, truth, centre, sd, se, covered }) =>
    `${term}: truth ${truth.toPrecision(3)}, mean ${centre.toPrecision(3)}, s.d. ${sd.toPrecision(2)}, ` +
    `mean s.e. ${se.toPrecision(2)}, covered ${covered} of ${markets}`;
  console.log([title, ...rows.map(line)].join('\n  '));
  return rows;
}

test.each([
  ['a survey, and unobserved ticks', { hideTicks: true }],
  ['lists alone', { surveyed: 0 }],
  [
    'lists of two, unobserved ticks and an outside option',
    { surveyed: 0, hideTicks: true, outsideOption: true, rules: { listLimit: 2 } },
  ],
])('paid seats from %s: little bias, and intervals that cover', async (title, options) => {
  const [runs, atFaceValue] = [[], []];
  for (let seed = 1; seed <= MARKETS; seed++) {
    const city = importedPaidCity({ ...CITY, ...options, seed });
    const { result } = await city.fit();
    expect(result.converged).toBe(true);
    const { features } = result.paidSeats.willingnessToPay.find(({ group }) => group === 'low_income: yes');
    const { mean: estimate, low, high } = features.find(({ feature }) => feature === 'distance').amount;
    runs.push([...result.coefficients, { term: WORTH, estimate, low, high, se: (high - low) / 3.92 }]);
    if (options.hideTicks) continue;
    const truthful = await fit(city.market, { estimator: 'truth-telling', student: city.model.student });
    atFaceValue.push(truthful.result.coefficients);
  }

  const rows = summarise(title, runs);
  const error = Math.sqrt((0.95 * 0.05) / MARKETS);
  for (const { markets, truth, centre, sd, covered } of rows) {
    expect(markets).toBe(MARKETS);
    expect(Math.abs(centre - truth)).toBeLessThan((3.5 * sd) / Math.sqrt(MARKETS));
    expect(covered / MARKETS).toBeGreaterThan(0.95 - 3.5 * error);
  }
  if (atFaceValue.length === 0) return;
  const results = summarise('The same lists at face value', atFaceValue).find(({ term }) => term === 'results');
  expect(results.centre).toBeLessThan(0.75 * results.truth);
  expect(results.covered / MARKETS).toBeLessThan(0.2);
});

test('a wrong spread moves the cost of the fee, and hardly the tastes', async () => {
  const ratios = { 0.5: [], 2: [] };
  for (let seed = 1; seed <= 6; seed++) {
    const city = importedPaidCity({ ...CITY, surveyed: 0, seed });
    const estimates = async (factor) =>
      (await city.fit({ spread: factor * PAID_CITY_SPREAD, fee: ['1'] })).result.coefficients.map(
        (one) => one.estimate,
      );
    const right = await estimates(1);
    for (const [factor, own] of Object.entries(ratios))
      own.push((await estimates(Number(factor))).map((estimate, k) => estimate / right[k]));
  }
  for (const [factor, own] of Object.entries(ratios)) {
    const [distance, results, boarding, , fee] = own[0].map((_, k) => mean(own.map((market) => market[k])));
    console.log(`Spread times ${factor}:`, { distance, results, boarding, fee });
    for (const taste of [distance, results, boarding]) expect(Math.abs(taste - 1)).toBeLessThan(0.1);
  }
});

test('many forms are too rare for a simulated likelihood, even at the true parameters', () => {
  const city = importedPaidCity({ students: 5000, schools: 15, surveyed: 0 });
  const setting = settingOf({ ...city, seed: 1 });
  const [planner, preferences] = [new Planner(setting.game), new Preferences(city.market, city.model)];
  const [truth, random] = [Float64Array.from(Object.values(PAID_TRUTH)), new Random(1, 'rare forms')];
  const utility = preferences.means.slice();
  const missed = city.market.students.ids.filter((_, student) => {
    planner.load(student);
    preferences.load(student, truth);
    const [{ chances, fee }] = seenOf(setting, planner, student).prospects;
    for (let draw = 0; draw < 200; draw++) {
      const best = planner.solve(preferences.draw(random, utility), preferences.cost);
      const own = chances.reduce((sum, chance, k) => sum + chance * utility[k], -preferences.cost * fee);
      if (best - own < 0.01) return false;
    }
    return true;
  });
  console.log(`Never within 0.01 of the best in 200 draws: ${missed.length} of 5,000 forms`);
  expect(missed.length).toBeGreaterThan(50);
});
