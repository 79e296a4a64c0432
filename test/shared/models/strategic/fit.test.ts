import { profileOf } from '@shared/market/profile';
import { estimatorFor, modelBlocks } from '@shared/models/registry';
import { mean } from '@shared/numerics/summary';
import { allInEnglish } from '@shared/text/printer';
import { beforeAll, describe, expect, test } from 'vitest';
import { honestList, playYear } from '../../../oracles/strategic-play';
import { readBy } from '../../../support/reading';
import { errorsOf, fitInline, inputOf, quickBeliefs, smallDistrict, strategicStudy } from '../../../support/strategic';
import { codesOf } from '../../../support/studies';

const district = smallDistrict();
const beliefs = quickBeliefs(district);
const years = [1, 2].map((seed) => playYear(district, beliefs, seed));
const OPTIONS = { year: 'year', resamples: 200 };

describe('two pooled years, with the bootstrap', () => {
  const input = inputOf(strategicStudy(district, years, { ...OPTIONS, bootstrap: 10 }));
  input.groups['A few'] = 'rare == 1';
  input.market.students.attributes.push({ kind: 'number', name: 'rare', values: new Float64Array(800).fill(1, 0, 2) });
  const [checkpoints, messages] = [[], []];
  let [result, state, preview] = [];
  beforeAll(async () => {
    ({ result, state } = await fitInline(input, {
      checkpoint: (checkpoint) => checkpoints.push(structuredClone(checkpoint)),
      preview: (early) => (preview = early),
      progress: (_, message) => messages.push(message),
    }));
  }, 120_000);

  test('recover the truth', () => {
    expect(result).toMatchObject({ converged: true, students: 800, warnings: [], strategic: { rounds: 2 } });
    expect(result.coefficients.map(({ term }) => term)).not.toContain('distance');
    expect(Math.max(...errorsOf(district, result).map(Math.abs))).toBeLessThan(3.5);
    expect(result.strategic.unjustified.share).toBeLessThan(0.02);
  });

  test('find the share of families whose first choice is not their favourite', () => {
    const tactical = years.flatMap(({ lists, utilities }) =>
      lists.flatMap((list, i) => (list.length > 0 ? Number(list[0] !== honestList(utilities[i], 1)[0]) : [])),
    );
    const [{ students, share }] = result.strategic.firstNotFavourite;
    expect(students).toBe(tactical.length);
    expect(mean(tactical)).toBeGreaterThan(0.02);
    expect(Math.abs(share.mean - mean(tactical))).toBeLessThan(share.high - share.low);
  });

  test('say how long the bootstrap will take before it starts, and never narrow an interval', () => {
    expect(allInEnglish(messages).find((one) => one?.startsWith('Bootstrap'))).toMatch(
      /0 of 10 replicates done, about \d+ seconds? to go/,
    );
    expect([preview.strategic.bootstrap, result.strategic.bootstrap]).toEqual([undefined, { replicates: 10 }]);
    const ratios = result.coefficients.map(
      ({ low, high }, k) => (high - low) / (preview.coefficients[k].high - preview.coefficients[k].low),
    );
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(1);
    expect(mean(ratios)).toBeGreaterThan(1);
    expect(mean(ratios)).toBeLessThan(1.6);
  });

  test('go on from a checkpoint to the same result, on any number of workers', async () => {
    const resumeFrom = checkpoints.find(({ replicates }) => replicates.length === 8);
    expect((await fitInline({ ...input }, { resumeFrom, workers: 3 })).result).toEqual(result);
  });

  test('give a scenario utilities that repeat, and that agree with the lists', () => {
    const source = estimatorFor(input.model).population(input, state);
    const valuesOf = (index) => {
      const { value } = source.draw(index);
      return years[0].lists.map((_, student) => [0, 1, 2].map((school) => value(student, school)));
    };
    const values = valuesOf(3);
    expect(valuesOf(4)).not.toEqual(values);
    expect(valuesOf(3)).toEqual(values);
    // West never fills, so a family that lists it likes it, and one with an empty list does not.
    years[0].lists.forEach((list, i) => {
      if (list.length === 0 || list[0] === 2) expect(values[i][2] > 0).toBe(list.length > 0);
    });
    expect(source.unit).toBe('km');
  });

  test('hide a small group in a report, and no other', () => {
    const blocks = modelBlocks(result, profileOf(input.market).attributes, 1);
    const tables = (threshold) =>
      readBy(blocks, threshold).filter(({ type, rows }) => type === 'table' && rows.some(([name]) => name === 'A few'));
    expect(tables(0).flatMap(({ rows }) => rows.flat())).not.toContain('hidden');
    expect(tables(10)).toHaveLength(2);
    for (const { rows } of tables(10)) {
      expect(new Set(rows.find(([name]) => name === 'A few').slice(1))).toEqual(new Set(['hidden']));
      expect(rows.filter((row) => row[1] === 'hidden')).toHaveLength(1);
    }
  });
});

test('a run that is out of time says so, and makes no claims', async () => {
  const input = inputOf(strategicStudy(district, years, { ...OPTIONS, beliefs: 'adaptive', minutes: 1e-6 }));
  const { result } = await fitInline(input);
  expect(result).toMatchObject({ converged: false, students: 400 });
  expect(codesOf(result)).toEqual(expect.arrayContaining(['not-converged', 'first-year-left-out']));
  const text = JSON.stringify(readBy(modelBlocks(result, profileOf(input.market).attributes), 0));
  expect(text).toContain('do not use these numbers');
  expect(text).not.toMatch(/would travel|How tactical|deferred acceptance/);
});
