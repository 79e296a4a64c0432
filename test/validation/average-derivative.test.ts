import { threeColleges } from '../support/three-colleges';
import { layoutOf } from '@shared/models/average-derivative/layout';
import { slopesOf } from '@shared/models/average-derivative/slopes';
import { momentsOf } from '@shared/models/average-derivative/solve';
import { systemsOf } from '@shared/models/average-derivative/systems';
import { Random } from '@shared/numerics/random';
import { mean, quantileOfSorted } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { derivativeInput, fitDerivatives, SKEWED_TRUTH, skewedMarket, tableD1Model } from '../support/derivatives';
import { coefficientOf } from '../support/two-sided';

const MARKETS = 150;
/** The paper gives no kernel or bandwidth. This is the textbook n^(-1/5). */
const TEXTBOOK = { equations: 'paper', bandwidth: 3000 ** -0.2, resamples: 99 };

// He, Sinha and Sun's Table D.1: the median and standard deviation over markets. The truth is 1 throughout.
const PAPER = {
  general: {
    s: [[0.98, 0.5], [1.0, 0.52], [0.99, 0.5]],
    m: [[1.04, 3.21], [0.94, 3.71], [1.12, 3.41]],
    z: [[0.12, 2.54], [0.16, 3.13], [0.05, 10.37], [0.17, 5.71], [0.3, 25.2], [0.19, 92.48], [-0.06, 7.34], [0.08, 6.35]],
  },
  reduced: {
    s: [[0.98, 0.98], [0.91, 1.06], [1.01, 0.82]],
    m: [[1.0, 0.27], [1.02, 0.3], [0.98, 0.44]],
    z: [[0.97, 0.16], [0.97, 0.21], [0.97, 0.26], [0.97, 1.3], [0.97, 0.15], [0.98, 0.2], [0.99, 0.35], [0.95, 0.3]],
  },
}; // prettier-ignore
const Z_ROWS = ['GMM', '1 and 2', '1 and 3', '2 and 3'].flatMap((rows) => [`beta z, ${rows}`, `gamma z, ${rows}`]);
const NAMES = [...[1, 2, 3].map((c) => `beta s ${c}`), ...[1, 2, 3].map((c) => `gamma m ${c}`), ...Z_ROWS];

const median = (values) => quantileOfSorted(Float64Array.from(values).sort(), 0.5);
const spread = (values) => Math.sqrt(mean(values.map((x) => (x - mean(values)) ** 2)));
const inTableOrder = ({ coefficients }) =>
  ['s', 'm', 'z'].flatMap((name) => coefficients.filter(({ term }) => term[0] === name));
const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);

function errorOfMedian(values) {
  const random = new Random(1, 'median');
  return spread(seeds(500).map(() => median(values.map(() => values[random.integer(values.length)]))));
}

/** The coefficients of z from each two of its three equations, by Cramer's rule. */
function fromPairsOfEquations(market, model) {
  const input = derivativeInput(market, model);
  const system = systemsOf(layoutOf(input.market, input.model)).find(({ parameters }) => parameters.length === 2);
  const { target: t, columns } = momentsOf(system, [slopesOf(system.cohorts[0], model.bandwidth, false).values]);
  const [a, b] = columns;
  return [[0, 1], [0, 2], [1, 2]].flatMap(([i, j]) =>
    [t[i] * b[j] - t[j] * b[i], a[i] * t[j] - a[j] * t[i]].map((top) => top / (a[i] * b[j] - a[j] * b[i])),
  ); // prettier-ignore
}

test.each(['general', 'reduced'])(`Table D.1, the %s model, on ${MARKETS} markets`, async (half) => {
  const reduced = half === 'reduced';
  const model = { ...tableD1Model(reduced), ...TEXTBOOK };
  const fits = [];
  for (const seed of seeds(MARKETS)) {
    const market = threeColleges(seed, { reduced });
    const result = await fitDerivatives(market, model);
    expect(result.warnings.some(({ code }) => code === 'too-many-dimensions')).toBe(!reduced);
    fits.push([...inTableOrder(result).map(({ estimate }) => estimate), ...fromPairsOfEquations(market, model)]);
  }
  const lines = Object.values(PAPER[half])
    .flat()
    .map(([paperMedian, paperSpread], k) => {
      const [name, values] = [NAMES[k], fits.map((fit) => fit[k])];
      // Both medians are of 150 markets. The standard deviation of a ratio does not settle, so it is only shown.
      expect
        .soft(Math.abs(median(values) - paperMedian), name)
        .toBeLessThan(3.5 * Math.SQRT2 * errorOfMedian(values) + 0.005);
      if (k >= 6 && !reduced) expect.soft(median(values), name).toBeLessThan(0.5);
      if (k >= 6 && reduced) expect.soft(Math.abs(median(values) - 1), name).toBeLessThan(0.1);
      return `${name}: median ${median(values).toFixed(2)} (paper ${paperMedian}), s.d. ${spread(values).toFixed(2)} (paper ${paperSpread})`;
    });
  console.log(lines.join('\n'));
});

async function recovery(count, fit, truths) {
  const fits = [];
  for (const seed of seeds(count)) fits.push(await fit(seed));
  const rows = truths.map((truth, k) => {
    const estimates = fits.map((one) => one[k].estimate);
    const coverage = mean(fits.map((one) => Number(one[k].low <= truth && truth <= one[k].high)));
    return {
      truth,
      median: median(estimates),
      spread: spread(estimates),
      se: median(fits.map((one) => one[k].se)),
      coverage,
    };
  });
  console.log(
    rows
      .map((row) =>
        Object.entries(row)
          .map(([key, x]) => `${key} ${x.toFixed(3)}`)
          .join(', '),
      )
      .join('\n'),
  );
  for (const row of rows) expect.soft(Math.abs(row.median - row.truth)).toBeLessThan(row.spread);
  expect(mean(rows.map(({ coverage }) => coverage))).toBeGreaterThan(0.9);
}

test('the defaults recover the reduced model of Table D.1, on 50 markets', () =>
  recovery(
    50,
    async (seed) =>
      inTableOrder(
        await fitDerivatives(threeColleges(seed, { reduced: true }), { ...tableD1Model(true), resamples: 299 }),
      ),
    new Array(8).fill(1),
  ));

test.each([
  ['normal', false],
  ['uniform and skewed', true],
])('intervals cover under skewed shocks and %s regressors, on 100 markets', (_, awkward) =>
  recovery(
    100,
    async (seed) => {
      const market = skewedMarket(seed, { students: 3000, awkward });
      const result = await fitDerivatives(market, { ...market.model, resamples: 299 });
      return SKEWED_TRUTH.map((truth) => coefficientOf(result, truth));
    },
    SKEWED_TRUTH.map(({ value }) => value),
  ),
);
