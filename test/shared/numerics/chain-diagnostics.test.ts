import { effectiveSize, mixingOf } from '@shared/numerics/chain-diagnostics';
import { Random } from '@shared/numerics/random';
import { describe, expect, it } from 'vitest';

function autoregressive(correlation, length, change = (x) => x) {
  return [0, 1, 2, 3].map((chain) => {
    const random = new Random(1, 'chains', chain);
    let x = random.normal();
    return Float64Array.from({ length }, (_, t) =>
      change((x = correlation * x + Math.sqrt(1 - correlation ** 2) * random.normal()), chain, t),
    );
  });
}

describe('chain diagnostics', () => {
  it.each([0, 0.5, 0.9, -0.3])('gives the known effective size of chains with autocorrelation %d', (correlation) => {
    const ratio =
      effectiveSize(autoregressive(correlation, 20_000)) / ((80_000 * (1 - correlation)) / (1 + correlation));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
  });

  it('passes chains that agree, even with no finite variance', () => {
    const { rhat, ess } = mixingOf(autoregressive(0, 1000, (x) => 1 / x));
    expect(rhat).toBeLessThan(1.01);
    expect(ess).toBeGreaterThan(3000);
  });

  it.each([
    ['one is shifted', (x, chain) => x + (chain === 0 ? 0.5 : 0)],
    ['one is narrower', (x, chain) => x * (chain === 0 ? 0.4 : 1)],
    ['all drift alike', (x, _, t) => x + t / 1000],
    ['none moves', (_, chain) => chain],
    ['all are stuck at one value', () => 1],
  ])('fails chains when %s', (_, change) => {
    expect(mixingOf(autoregressive(0, 1000, change)).rhat).toBeGreaterThan(1.01);
  });
});
