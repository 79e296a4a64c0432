import { expect, test } from 'vitest';
import { coversTruth } from '../support/known-effects';

const MARKETS = 150;

test.each(['truth-telling', 'stability'])(
  'under %s, intervals cover the true effect of four policies',
  async (estimator) => {
    const runs = [];
    for (let seed = 1; seed <= MARKETS; seed++) runs.push(...(await coversTruth(seed, estimator, 200, 200)));
    const rates = [...Map.groupBy(runs, ({ policy }) => policy)].map(([policy, own]) => ({
      policy,
      rate: own.filter(({ covered }) => covered).length / MARKETS,
    }));
    console.log(estimator, rates);
    // Percentiles of 200 draws cover 94%, with an error of 1.9 points here.
    for (const { rate } of rates) expect(Math.abs(rate - 0.94)).toBeLessThan(0.058);
  },
);
