import { appealOf } from '@shared/models/two-sided/appeal';
import { designOf } from '@shared/models/two-sided/design';
import { willingnessToTravel } from '@shared/models/two-sided/distance';
import { averageEffects } from '@shared/models/two-sided/effects';
import { acceptableShares, agreementOf } from '@shared/models/two-sided/fit-measures';
import { priorWarnings } from '@shared/models/two-sided/prior';
import { normalCdf } from '@shared/numerics/normal';
import { describe, expect, it } from 'vitest';
import { inputOf, smallTown } from '../../../support/two-sided';

/** Three students, a free school and two dear ones, small enough to work out by hand. */
const tiny = {
  tables: {
    students: [
      { student: 'a', assigned: 'Free', income: 1 },
      { student: 'b', assigned: 'Dear', income: 3 },
      { student: 'c', assigned: 'Dearer', income: 5 },
    ],
    schools: [
      { school: 'Free', type: 'public', selects: 'no', seats: 9, fee: 1 },
      { school: 'Dear', type: 'private', selects: 'no', seats: 9, fee: 4 },
      { school: 'Dearer', type: 'private', selects: 'no', seats: 9, fee: 6 },
    ],
    pairs: ['a', 'b', 'c'].flatMap((student, i) =>
      ['Free', 'Dear', 'Dearer'].map((school, d) => ({ student, school, distance: 1 + ((i * i + d) % 4) })),
    ),
  },
  model: { name: 'tiny', estimator: 'two-sided', student: ['distance', 'fee', 'fee * income'], by: 'type' },
};
const designFor = (market) => {
  const input = inputOf(market);
  return designOf(input.market, input.model);
};
// Public, then private, for each term.
const TINY = Float64Array.of(-0.5, -0.25, 0, -2, 0, 0.5);

describe('summaries of a two-sided fit', () => {
  it("gives willingness to travel against each level's own distance coefficient", () => {
    const design = designFor(tiny);
    expect(willingnessToTravel(design, [TINY])).toContainEqual({
      term: 'fee',
      level: 'private',
      estimate: -8,
      low: -8,
      high: -8,
    });
    const doubtful = willingnessToTravel(design, [TINY, TINY.with(1, 0.01)]);
    expect(doubtful.map(({ level }) => level)).toEqual(['public', 'public']);
  });

  it('takes a term with its interactions, at the average student', () => {
    const effect = averageEffects(designFor(tiny), [TINY]).find(
      ({ term, level }) => term === 'fee' && level === 'private',
    );
    // Fees have a standard deviation of about 2, and the mean income is 3.
    expect(effect).toMatchObject({ step: 2, averaged: true, utility: { mean: 2 * (-2 + 0.5 * 3) }, km: { mean: -4 } });
  });

  it('names a coefficient that is as wide as its prior, or far out in it', () => {
    const design = designFor(tiny);
    expect(priorWarnings(design, [TINY, TINY.with(2, 1)])).toEqual([]);
    const [{ message }] = priorWarnings(design, [TINY.with(2, -9).with(3, 40), TINY.with(2, 9).with(3, 41)]);
    expect(message).toContain('shapes "families: fee (public)" and "families: fee (private)".');
  });

  it('breaks down what keeps a student from a type of school', () => {
    const pairs = Float64Array.of(1, -3, -7, 0, 0, 0, 0, 0, 0);
    const [, dear] = appealOf(designFor(tiny), TINY, { pairs }, Uint8Array.of(1, 0, 0), 0.5);
    expect(dear).toMatchObject({ level: 'private', favourite: -6, gap: -8 });
    // A unit of fee costs this student 1.5. Without fees the schools are worth 3 and 2, and at the free school's, 1.5 less.
    expect(dear.attributes).toContainEqual({ attribute: 'fee', removed: 12, matched: 9 });
  });

  it('finds the share of students that schools would accept', () => {
    const truth = Float64Array.of(1, 2, -0.7, -1, 0.3, 0.5, 0.8, 1.5, 0.5, 0.5);
    const [share] = acceptableShares(designFor(smallTown(1, { students: 5000 })), [truth]);
    expect(share.level).toBe('private');
    expect(Math.abs(share.mean - normalCdf(0.3 / Math.sqrt(0.25 + 0.64 + 1)))).toBeLessThan(0.01);
  });

  it('measures fit with fresh shocks', () => {
    const { market } = inputOf(tiny);
    const design = designFor(tiny);
    // At random each student has four equal options. The model below sends everyone to the dearest school.
    expect(Math.abs(agreementOf(market, design, 1).school - 0.25)).toBeLessThan(0.1);
    const certain = agreementOf(market, design, 1, Float64Array.of(0, 0, 0, 100, 0, 0));
    expect(certain).toMatchObject({
      school: 1 / 3,
      level: 2 / 3,
      errors: [{ attribute: 'fee' }, { attribute: 'income' }],
    });
    expect(certain.rootMeanSquares[0]).toBeCloseTo(Math.sqrt((25 + 4 + 0) / 3), 10);
    expect(certain.rootMeanSquares[1]).toBeCloseTo(2, 10);
  });
});
