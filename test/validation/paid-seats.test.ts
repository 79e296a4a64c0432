import { mean } from '@shared/numerics/summary';
import { PAID_CITY_FEE, PAID_CITY_TASTES } from '@shared/synthetic/paid-city';
import { expect, test } from 'vitest';
import { importedPaidCity, PAID_TRUTH } from '../support/paid-city';
import { fit } from '../support/studies';

const MARKETS = Number(process.env.MARKETS ?? 40);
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
