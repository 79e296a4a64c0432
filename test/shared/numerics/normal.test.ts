import { inverseMills, logNormalCdf, normalCdf, normalQuantile, quickCdf } from '@shared/numerics/normal';
import { Random } from '@shared/numerics/random';
import { fillNormals, gammaVariate, normalAbove, quickNormal, weightedIndex } from '@shared/numerics/variates';
import { describe, expect, it } from 'vitest';

/** Kolmogorov's statistic, which exceeds 1.95 once in a thousand samples from the right distribution. */
function kolmogorov(draw, cdf, count = 100_000) {
  const sorted = Float64Array.from({ length: count }, draw).sort();
  return Math.sqrt(count) * sorted.reduce((most, x, k) => Math.max(most, Math.abs(cdf(x) - (k + 0.5) / count)), 0);
}

describe('the normal distribution', () => {
  it('matches tabulated values', () => {
    expect(normalCdf(1.959963984540054)).toBeCloseTo(0.975, 14);
    expect(normalQuantile(0.001)).toBeCloseTo(-3.090232306167813, 12);
    expect(inverseMills(0)).toBeCloseTo(Math.sqrt(2 / Math.PI), 14);
  });

  it('has a quick form that is right to seven digits, in the tail too', () => {
    for (let z = -10; z < 10; z += 0.0137) expect(Math.abs(quickCdf(z) / normalCdf(z) - 1)).toBeLessThan(1e-7);
  });

  it('follows the asymptotic series far into the tail', () => {
    for (const x of [19, 21, 60]) {
      const series = 1 - x ** -2 + 3 * x ** -4 - 15 * x ** -6;
      expect(logNormalCdf(-x)).toBeCloseTo((-x * x) / 2 + Math.log(series / x / Math.sqrt(2 * Math.PI)), 7);
      expect(inverseMills(-x)).toBeCloseTo(x / series, 6);
    }
  });
});

describe('random variates', () => {
  it('draws normals, with the right share beyond the last layer', () => {
    const random = new Random(1, 'normals');
    expect(kolmogorov(() => quickNormal(random), normalCdf)).toBeLessThan(1.95);
    let beyond = 0;
    for (let k = 0; k < 2e6; k++) beyond += Number(Math.abs(quickNormal(random)) > 3.6);
    const expected = 4e6 * normalCdf(-3.6);
    expect(Math.abs(beyond - expected)).toBeLessThan(4 * Math.sqrt(expected));
  });

  it('draws normals in bulk, with no link between neighbours', () => {
    const draws = new Float64Array(200_000);
    fillNormals(new Random(1, 'bulk'), draws);
    expect(kolmogorov((_, k) => draws[k], normalCdf, draws.length)).toBeLessThan(1.95);
    expect(kolmogorov((_, k) => (draws[2 * k] + draws[2 * k + 1]) / Math.SQRT2, normalCdf)).toBeLessThan(1.95);
  });

  it.each([-1, 0.2, 0.7, 9])('draws normals above %d', (bound) => {
    const random = new Random(1, 'truncated');
    expect(
      kolmogorov(
        () => normalAbove(random, bound),
        (x) => 1 - normalCdf(-x) / normalCdf(-bound),
      ),
    ).toBeLessThan(1.95);
  });

  it('draws gammas', () => {
    const random = new Random(1, 'gamma');
    expect(
      kolmogorov(
        () => gammaVariate(random, 2),
        (x) => 1 - Math.exp(-x) * (1 + x),
      ),
    ).toBeLessThan(1.95);
  });

  it('draws an index in proportion to its weight', () => {
    const [random, counts] = [new Random(1, 'index'), [0, 0, 0]];
    for (let k = 0; k < 40_000; k++) counts[weightedIndex(random, [1, 0, 3])]++;
    expect(counts[1]).toBe(0);
    expect(Math.abs(counts[0] - 10_000)).toBeLessThan(4 * Math.sqrt(7500));
  });
});
