import { mixedCity } from '@shared/examples/mixed-city';
import { emptyUtilities, LatentSampler } from '@shared/models/two-sided/latent';
import { findMode } from '@shared/models/two-sided/mode';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { twoSidedUtilities } from '@shared/models/two-sided/utilities';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { describe, expect, it } from 'vitest';
import { countBlockingPairs } from '../../../support/rounds';
import { threeColleges } from '../../../support/three-colleges';
import { inputOf, smallTown } from '../../../support/two-sided';

function sourceAtMode(input) {
  const { parameters } = findMode(likelihoodOf(input), () => {});
  return twoSidedUtilities(input, { draws: [parameters], centre: parameters });
}

function awkwardTown() {
  const town = smallTown(3);
  const { students, schools, pairs } = town.tables;
  schools[2].seats -= 4;
  schools.push({ ...schools[1], school: 'Shut', seats: 0 });
  town.tables.pairs = students.flatMap((_, i) => [
    ...pairs.slice(4 * i, 4 * i + 4),
    { ...pairs[4 * i], school: 'Shut' },
  ]);
  pairs[4 * students.findIndex(({ assigned, away }) => assigned === 'Open' && !away)].distance = 200;
  return town;
}

describe('utility draws', () => {
  it.each([
    ['a small town', () => smallTown(1), 100],
    ['a town with a school over capacity, one with no seats, and an outlier', awkwardTown, 100],
    ['three colleges', () => threeColleges(1, { students: 500 }), 100],
    ['a city', () => mixedCity(1, 'quick'), 20],
  ])('leave the observed matching stable in %s', (_, make, draws) => {
    const input = inputOf(make());
    const source = sourceAtMode(input);
    const { assigned } = input.market.students;
    for (let index = 0; index < draws; index++) {
      const { lists, schoolSide, seats } = source.draw(index, index % 2 === 0);
      const rational = assigned.every((school, student) => {
        const at = lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1]).indexOf(school);
        return school < 0 || (at >= 0 && schoolSide.acceptable[lists.offsets[student] + at] === 1);
      });
      expect(rational).toBe(true);
      expect(
        countBlockingPairs({ lists, seats, ...schoolSide, lottery: new Float64Array(assigned.length) }, assigned),
      ).toBe(0);
    }
  });

  it('are the same for the same index, whatever came between', () => {
    const source = sourceAtMode(inputOf(smallTown(1)));
    const [first, other, again] = [5, 6, 5].map((index) => [...source.draw(index).schoolSide.priority]);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('have the distribution that rejecting unconditional draws gives', () => {
    const town = smallTown(1, { students: 40 });
    const parameters = Float64Array.of(0.8, 1.7, -0.6, -1.1, 0.2, 0.6, 0.7, 1.8, 0.4, 0.15);
    const likelihood = likelihoodOf(inputOf(town), parameters);
    const { structure } = likelihood.design;
    const [sampler, families, random] = [
      new LatentSampler(likelihood),
      emptyUtilities(structure),
      new Random(1, 'exact'),
    ];
    const girls = ['Open', 'Roomy', ''].map((school) =>
      town.tables.students.findIndex((s) => s.assigned === school && s.female && !s.away),
    );
    const count = 6000;
    const exact = Array.from({ length: count }, () => {
      const valueAt = sampler.draw(parameters, random, families);
      return girls.map((i) => [
        ...families.pairs.subarray(structure.pairStart[i], structure.pairStart[i + 1]),
        families.outside[i],
        ...[1, 2, 3].map((d) => valueAt(i, d, d)),
      ]);
    });

    girls.forEach((i, n) => {
      const pairs = town.tables.pairs.slice(4 * i, 4 * i + 4);
      const kept = [];
      while (kept.length < count) {
        const u = pairs.map(({ distance }, d) =>
          d ? 1.7 - 1.1 * distance + 1.8 * random.normal() : 0.8 - 0.6 * distance + random.normal(),
        );
        u.push(random.normal());
        const v = pairs
          .slice(1)
          .map(({ test }) => 0.2 + 0.6 * town.tables.students[i].score + 0.7 * test + random.normal());
        const reachable = u.map((x, d) => (d >= 1 && d <= 3 && v[d - 1] < [0, 0.4, 0.15][d - 1] ? -Infinity : x));
        if (reachable.indexOf(Math.max(...reachable)) === [0, 1, 4][n]) kept.push([...u, ...v]);
      }
      for (let k = 0; k < 8; k++) {
        for (const power of [1, 2]) {
          const [a, b] = [exact.map((draw) => draw[n][k] ** power), kept.map((draw) => draw[k] ** power)];
          const centre = mean(b);
          expect(Math.abs(mean(a) - centre)).toBeLessThan(
            4 * Math.sqrt((2 * mean(b.map((x) => (x - centre) ** 2))) / count),
          );
        }
      }
    });
  });
});
