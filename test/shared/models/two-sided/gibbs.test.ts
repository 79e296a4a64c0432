import { collapsed } from '@shared/models/two-sided/collapsed';
import { gibbs } from '@shared/models/two-sided/gibbs';
import { describe, expect, it } from 'vitest';
import { drawsOf, meanOf } from '../../../support/chains';
import { inputOf, smallTown } from '../../../support/two-sided';

// `npm run validate` runs both to convergence, which takes the Gibbs sampler minutes.
describe('on a market with vacancies, thresholds, a school that cannot select, a single-sex school and outsiders', () => {
  it('both samplers give the same quartiles of every parameter', () => {
    // A free shock scale would make the Gibbs sampler too slow for this comparison. Validation has one.
    const input = inputOf(smallTown(1, { scale: 1 }), { scales: [] });
    const [fast, slow] = [drawsOf(collapsed, input, 100, 600), drawsOf(gibbs, input, 10, 300)];
    fast[0].forEach((_, k) => {
      const sorted = Float64Array.from(fast, (draw) => draw[k]).sort();
      for (const value of [sorted[150], sorted[300], sorted[450]]) {
        const [[a, varianceA], [b, varianceB]] = [fast, slow].map((draws) =>
          meanOf(Float64Array.from(draws, (draw) => Number(draw[k] < value))),
        );
        expect(Math.sqrt(varianceA + varianceB)).toBeLessThan(0.1);
        expect(Math.abs(a - b)).toBeLessThan(4 * Math.sqrt(varianceA + varianceB));
      }
    });
  });
});
