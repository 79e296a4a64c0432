import { maximiseByBhhh } from '@shared/numerics/bhhh';
import { effectiveSize } from '@shared/numerics/chain-diagnostics';
import { symmetricPower, times, transposeTimes } from '@shared/numerics/matrix-products';
import { renewMetric } from '@shared/numerics/metric';
import { nutsTransition, positionAt } from '@shared/numerics/nuts';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { describe, expect, it } from 'vitest';

const IDENTITY = Float64Array.of(1, 0, 0, 1);

/** x is the log of a gamma(3) variable, and y is normal around x. */
function skewed([x, y], gradient) {
  gradient.set([3 - Math.exp(x) + (y - x), x - y]);
  return 3 * x - Math.exp(x) - (y - x) ** 2 / 2;
}

describe('the no-U-turn sampler', () => {
  it('recovers the moments of a skewed target, at a step so long that a wrong weighting would show', () => {
    const random = new Random(1, 'nuts');
    let position = positionAt(skewed, Float64Array.of(1, 1));
    const points = Array.from({ length: 20_000 }, () => {
      ({ position } = nutsTransition(skewed, position, { factor: IDENTITY, stepSize: 0.65 }, random));
      return position.point;
    });
    const moments = [
      [([x]) => Math.exp(x), 3],
      [([x]) => (Math.exp(x) - 3) ** 2, 3],
      [([x, y]) => (y - x) ** 2, 1],
    ];
    for (const [of, expected] of moments) {
      const values = Float64Array.from(points, of);
      const error = Math.sqrt(
        mean(values.map((x) => (x - expected) ** 2)) /
          effectiveSize([values.subarray(0, 10_000), values.subarray(10_000)]),
      );
      expect(Math.abs(mean(values) - expected)).toBeLessThan(4 * error);
    }
  });

  it('reports a divergence, and stays put, when the step is far too long', () => {
    const from = positionAt(skewed, Float64Array.of(1, 1));
    const move = nutsTransition(skewed, from, { factor: IDENTITY, stepSize: 500 }, new Random(1, 'nuts'));
    expect(move).toMatchObject({ divergent: true, position: from });
  });
});

describe('the metric', () => {
  it('takes roots of a matrix', () => {
    const root = symmetricPower(Float64Array.of(5, 4, 4, 5), 2, 0.5);
    [2, 1, 1, 2].forEach((value, at) => expect(root[at]).toBeCloseTo(value, 10));
  });

  it("learns a normal's covariance from its gradients, wherever the points lie", () => {
    const precision = Float64Array.of(2, -1, -1, 1);
    const random = new Random(1, 'metric');
    const draws = Array.from({ length: 400 }, () => {
      const point = Float64Array.of(9 * random.normal(), 4 * random.uniform() * 9);
      return { point, gradient: times(precision, point).map((x) => -x) };
    });
    const factor = renewMetric(Float64Array.of(2, 0, 1, 1), draws);
    const covariance = [0, 1].flatMap((k) => [
      ...times(factor, transposeTimes(factor, IDENTITY.subarray(2 * k, 2 * k + 2))),
    ]);
    [1, 1, 1, 2].forEach((value, at) => expect(covariance[at]).toBeCloseTo(value, 2));
  });
});

it('BHHH finds the log of the mean of Poisson counts', () => {
  const counts = Array.from({ length: 2000 }, (_, k) => k % 9);
  const total = counts.reduce((sum, count) => sum + count);
  const objective = {
    logDensity: ([x], gradient) => (
      (gradient[0] = total - counts.length * Math.exp(x)),
      total * x - counts.length * Math.exp(x)
    ),
    information: ([x]) => Float64Array.of(counts.reduce((sum, count) => sum + (count - Math.exp(x)) ** 2, 0)),
  };
  const { point } = maximiseByBhhh(objective, Float64Array.of(-1), 100);
  expect(point[0]).toBeCloseTo(Math.log(total / counts.length), 2);
});
