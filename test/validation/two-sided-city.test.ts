import { mixedCity } from '@shared/examples/mixed-city';
import { acceptableShares } from '@shared/models/two-sided/fit-measures';
import { findMode, highestMode, OUTSETS } from '@shared/models/two-sided/mode';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { mean } from '@shared/numerics/summary';
import { expect, test } from 'vitest';
import { inputOf } from '../support/two-sided';

/** The simulator has subsidised schools accept 68% of students, and private ones 82%. */
const ACCEPTED = [0.68, 0.82];
const SEEDS = [1, 2, 3];

test('at 9,314 x 117 the search finds the right peak, and uncorrected outsiders make schools look lenient', () => {
  const shares = SEEDS.map((seed) => {
    const city = mixedCity(seed, 'full');
    const [corrected, paper] = [true, false].map((correctOutsiders) =>
      likelihoodOf(inputOf(city, { correctOutsiders })),
    );
    const modes = OUTSETS.map((outset) => findMode(corrected, () => {}, outset));
    const [best, biased] = [highestMode(modes).mode, findMode(paper, () => {})];
    const [found, foundByPaper] = [best, biased].map(({ parameters }) =>
      acceptableShares(paper.design, [parameters]).map((share) => share.mean),
    );
    console.log(
      seed,
      'peaks',
      ...modes.map(({ logDensity }) => (logDensity - best.logDensity).toFixed(1)),
      'shares',
      found,
      foundByPaper,
    );
    // The wrong peak has private schools accept a fifth of students, or fewer.
    found.forEach((share, type) => expect(Math.abs(share - ACCEPTED[type])).toBeLessThan(0.1));
    expect(biased.outsidersShift).toBeGreaterThan(1);
    return [found[0], foundByPaper[0]];
  });
  const [corrected, paper] = [0, 1].map((k) => mean(shares.map((pair) => pair[k])));
  console.log(`Subsidised schools accept ${corrected.toFixed(3)} corrected, and ${paper.toFixed(3)} uncorrected`);
  expect(Math.abs(corrected - ACCEPTED[0])).toBeLessThan(paper - ACCEPTED[0]);
});
