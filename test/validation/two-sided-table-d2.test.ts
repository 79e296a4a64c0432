import { threeColleges } from '../support/three-colleges';
import { mean, quantileOfSorted } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { startSession } from '../support/session';
import { coefficientOf } from '../support/two-sided';
import { fitMarket } from '../support/two-sided-project';

const MARKETS = 50;

// He, Sinha and Sun's Table D.2, for the three colleges: the median of posterior means, and of posterior s.d.s.
const PAPER = {
  'student s': { means: [1.02, 1.03, 1.03], sds: [0.07, 0.07, 0.07] },
  'student z': { means: [1.02, 1.02, 1.02], sds: [0.07, 0.07, 0.07] },
  'student y': { means: [-1.02, -1.02, -1.02], sds: [0.07, 0.07, 0.07] },
  'school m': { means: [1.07, 1.05, 1.07], sds: [0.13, 0.13, 0.14] },
  'school z': { means: [1.07, 1.03, 1.07], sds: [0.14, 0.13, 0.14] },
  'school w': { means: [1.06, 1.05, 1.08], sds: [0.13, 0.13, 0.14] },
  'scale sd': { means: [, , 1.05], sds: [, , 0.17] }, // eslint-disable-line no-sparse-arrays
};

const median = (values) => quantileOfSorted(Float64Array.from(values).sort(), 0.5);
const spread = (values) =>
  Math.sqrt((mean(values.map((x) => (x - mean(values)) ** 2)) * values.length) / (values.length - 1));

test(`Table D.2, on ${MARKETS} markets of 3,000 students and 3 colleges`, async () => {
  const { session } = startSession();
  const results = [];
  for (let seed = 1; seed <= MARKETS; seed++)
    results.push(await fitMarket(session, threeColleges(seed), { prior: 'paper' }));

  const rows = threeColleges(1, { students: 3 }).truth.map((truth) => {
    const fitted = results.map((result) => coefficientOf(result, truth));
    const [estimates, college] = [fitted.map(({ estimate }) => estimate), Number(truth.level[1]) - 1];
    const paper = PAPER[`${truth.side} ${truth.term}`];
    return {
      name: `${truth.side} ${truth.term} ${truth.level}`,
      median: median(estimates),
      paperMedian: paper.means[college],
      mean: mean(estimates),
      spread: spread(estimates),
      sd: median(fitted.map(({ se }) => se)),
      paperSd: paper.sds[college],
      coverage: mean(fitted.map(({ low, high }) => Number(low <= truth.value && truth.value <= high))),
    };
  });
  const coverage = mean(rows.map((row) => row.coverage));
  console.log(
    rows
      .map((row) =>
        Object.entries(row)
          .map(([key, x]) => `${key} ${x.toFixed?.(3) ?? x}`)
          .join(', '),
      )
      .join('\n'),
  );
  console.log(
    `Coverage ${coverage.toFixed(3)}; warnings:`,
    results.flatMap(({ warnings }) => warnings.map(({ code }) => code)),
  );

  expect(results.filter(({ converged }) => !converged)).toEqual([]);
  for (const row of rows) {
    // The standard error of a difference between medians of these markets and of the paper's 150, plus its rounding.
    const error = 1.253 * row.spread * Math.sqrt(1 / MARKETS + 1 / 150);
    expect.soft(Math.abs(row.median - row.paperMedian), row.name).toBeLessThan(3.5 * error + 0.005);
    expect.soft(Math.abs(row.sd - row.paperSd), row.name).toBeLessThan(0.15 * row.paperSd + 0.005);
  }
  // A market's 19 estimates move in about five independent groups, so this is three standard errors or so.
  expect(Math.abs(coverage - 0.95)).toBeLessThan(0.045);
});
