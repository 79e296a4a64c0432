import { hausmanTest } from '@shared/models/logit/checks/hausman';
import { Design } from '@shared/models/logit/design';
import { feasibleSets } from '@shared/models/logit/feasible-sets';
import { reportLogit, solveModel } from '@shared/models/logit/fit';
import { rankedLists } from '@shared/models/logit/ranked-lists';
import { mean } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { districtEquilibrium, playDistrict } from '../oracles/six-schools';
import { describeDistrict, districtMarket, TERMS, truthOf } from '../support/districts';
import { fit } from '../support/studies';
import { range } from '../support/tiny-markets';

// Fack, Grenet and He (2019), Tables C1 and C2.

const [STUDENTS, SAMPLES, INEQUALITY_SAMPLES] = [500, 500, 50];
/** How many Monte Carlo standard errors a figure may be off by. Dozens of figures are compared. */
const ALLOWED = 3.5;

const spread = (values) =>
  Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)) * (values.length / (values.length - 1)));

/** All of a table's samples share one sample of believed cutoffs, whose error their spread does not show. */
function overBeliefs(frictions, blur) {
  return range(8).map((k) => {
    const cutoffs = range(SAMPLES).map((m) => playDistrict(STUDENTS, (k + 1) * SAMPLES + m).cutoffs);
    return range(16).map((seed) =>
      describeDistrict(playDistrict(STUDENTS, seed, { beliefs: { cutoffs, blur }, frictions })),
    );
  });
}

test.each([
  [{ listLimit: 4 }, { length: [4, 0], placed: [0.95, 0], truthful: [0.391, 0.022], stable: [1, 0.001] }],
  [{ cost: 1e-6 }, { length: [4.6, 0.054], placed: [0.95, 0], truthful: [0.792, 0.018], stable: [1, 0] }],
])('Table C1 under %j', (frictions, paper) => {
  const { beliefs, settled } = districtEquilibrium(STUDENTS, frictions, SAMPLES);
  const samples = range(SAMPLES).map((seed) => describeDistrict(playDistrict(STUDENTS, seed, { beliefs, frictions })));
  const ours = Object.keys(paper).map((key) => [key, samples.map((sample) => sample[key])]);
  console.log(
    frictions,
    ours.map(([key, values]) => `${key} ${mean(values).toFixed(3)} (${spread(values).toFixed(3)})`),
  );
  expect(settled).toBe(true);
  const others = overBeliefs(frictions, beliefs.blur);
  for (const [key, values] of ours) {
    const [theirs, sd] = paper[key];
    const rounding = key === 'length' ? 0.005 : 0.0005;
    const fromBeliefs = spread(others.map((own) => mean(own.map((sample) => sample[key]))));
    const error = Math.SQRT2 * Math.hypot(sd / Math.sqrt(SAMPLES), fromBeliefs);
    console.log(
      `${key}: off by ${(mean(values) - theirs).toFixed(4)}, with a Monte Carlo error of ${error.toFixed(4)}`,
    );
    expect.soft(Math.abs(mean(values) - theirs), key).toBeLessThan(rounding + ALLOWED * error);
  }
});

/** The paper's standard deviations, for schools 2 to 6, ability x quality and distance. */
const PAPER_SD = {
  'truth-telling': [0.1, 0.16, 0.15, 0.11, 0.14, 0.66, 0.08],
  stability: [0.29, 0.58, 0.52, 0.3, 0.45, 2.29, 0.2],
  undominated: [0.12, 0.22, 0.21, 0.14, 0.19, 0.99, 0.16],
};

function summarise(estimator, results) {
  const rows = results[0].coefficients.map((first, k) => {
    const [draws, truth] = [results.map(({ coefficients }) => coefficients[k]), truthOf(first)];
    const estimates = draws.map(({ estimate }) => estimate);
    const coverage = mean(draws.map(({ low, high }) => Number(low <= truth && truth <= high)));
    return {
      name: first.level ?? first.term,
      truth,
      mean: mean(estimates),
      sd: spread(estimates),
      coverage,
      paperSd: PAPER_SD[estimator][k],
    };
  });
  console.log(
    estimator,
    rows.map((row) => `${row.name}: ${[row.mean, row.sd, row.coverage].map((x) => x.toFixed(2)).join(' ')}`),
  );
  for (const row of rows)
    expect
      .soft(Math.abs(row.mean - row.truth), row.name)
      .toBeLessThan((ALLOWED * row.sd) / Math.sqrt(results.length) + 0.02 * Math.abs(row.truth));
  return rows;
}

test('Table C2: the two logits, and the size of the Hausman test', () => {
  const samples = range(SAMPLES).map((seed) => {
    const market = districtMarket(playDistrict(STUDENTS, seed));
    return [rankedLists(market), feasibleSets(market)].map((observations) =>
      solveModel(new Design(market, TERMS), observations, undefined),
    );
  });
  const binomial = ALLOWED * Math.sqrt((0.05 * 0.95) / SAMPLES);
  ['truth-telling', 'stability'].forEach((estimator, k) => {
    for (const row of summarise(
      estimator,
      samples.map((fits) => reportLogit({ estimator, student: TERMS }, fits[k]).result),
    )) {
      expect.soft(Math.abs(row.coverage - 0.95), row.name).toBeLessThan(binomial);
      expect
        .soft(Math.abs(row.sd - row.paperSd), row.name)
        .toBeLessThan(0.005 + (ALLOWED * row.paperSd) / Math.sqrt(SAMPLES));
    }
  });
  const rejected = mean(samples.map((fits) => Number(hausmanTest(...fits).p < 0.05)));
  console.log('Hausman rejects in', rejected);
  expect(Math.abs(rejected - 0.05)).toBeLessThan(binomial);
});

test('Table C2: the inequalities, and the size of the test of stability', async () => {
  const results = [];
  for (const seed of range(INEQUALITY_SAMPLES)) {
    const market = districtMarket(playDistrict(STUDENTS, seed));
    // The paper's instruments are ability and the distances to schools 1 and 2.
    for (const school of [0, 1]) {
      const values = market.pairAttributes[0].values.filter((_, at) => at % 6 === school);
      market.students.attributes.push({ kind: 'number', name: `km${school}`, values });
    }
    results.push(
      (await fit(market, { estimator: 'undominated', student: TERMS, instruments: ['ability', 'km0', 'km1'] }, seed))
        .result,
    );
  }
  const standing = results.filter(({ converged }) => converged);
  console.log('Stability is rejected in', 1 - standing.length / results.length);
  // The methods promise at least their nominal level, and may be more cautious than that.
  const binomial = ALLOWED * Math.sqrt((0.05 * 0.95) / INEQUALITY_SAMPLES);
  expect(standing.length / results.length).toBeGreaterThan(0.95 - binomial);
  for (const row of summarise('undominated', standing)) {
    expect.soft(row.coverage, row.name).toBeGreaterThan(0.95 - binomial);
    expect
      .soft(Math.abs(row.sd - row.paperSd), row.name)
      .toBeLessThan(0.005 + (ALLOWED * row.paperSd) / Math.sqrt(2 * INEQUALITY_SAMPLES));
  }
});
