import { mean, quantileOfSorted } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { startSession } from '../support/session';
import { coefficientOf, smallTown } from '../support/two-sided';
import { fitMarket } from '../support/two-sided-project';

const MARKETS = 30;
const SCALE = 3;
/** The push of the paper's prior grows with the number of coefficients at the level. These four are truly 0. */
const STUDENT = ['1', 'distance', 'female', 'score', 'female * distance', 'female * score'];
const town = (seed) => smallTown(seed, { scale: SCALE, threshold: false });

test(`the two priors, on ${MARKETS} markets of 300 students with a weakly identified scale of ${SCALE}`, async () => {
  const { session } = startSession();
  const rows = {};
  for (const prior of ['scaled', 'paper']) {
    const results = [];
    for (let seed = 1; seed <= MARKETS; seed++) {
      const changes = { prior, student: STUDENT, correctOutsiders: true };
      results.push(await fitMarket(session, town(seed), changes));
    }
    const { truth } = town(1);
    const covers = (one) =>
      mean(
        results.map((result) =>
          Number(coefficientOf(result, one).low <= one.value && one.value <= coefficientOf(result, one).high),
        ),
      );
    const scales = Float64Array.from(results, (result) => coefficientOf(result, truth.at(-1)).estimate).sort();
    rows[prior] = {
      converged: results.filter(({ converged }) => converged).length,
      medianScale: quantileOfSorted(scales, 0.5),
      scaleCoverage: covers(truth.at(-1)),
      levelCoverage: mean(truth.filter(({ side, level }) => side === 'student' && level === 'private').map(covers)),
      allCoverage: mean(truth.map(covers)),
    };
    console.log(prior, JSON.stringify(rows[prior]));
  }
  expect([rows.scaled.converged, rows.paper.converged]).toEqual([MARKETS, MARKETS]);
  // Coverage is reported, not required: the scaled prior's falls short of 95% here, as docs/two-sided.md says.
  expect(rows.paper.medianScale).toBeGreaterThan(rows.scaled.medianScale);
});
