import { drawDistrict } from '@shared/examples/six-schools';
import { bestResponses } from '../../oracles/fgh/best-response';
import { clearMarket, solveEquilibrium } from '../../oracles/fgh/equilibrium';
import { Random } from '@shared/numerics/random';
import { expect, test } from 'vitest';
import { everyList, range } from '../../support/tiny-markets';

const districts = range(12).map((m) => drawDistrict(100, new Random(1, 'test', m)));
const cutoffs = districts.map((district) => clearMarket(district).cutoffs);

test.each([
  [{ listLimit: 2 }, 0],
  [{ listLimit: 3 }, 0.01],
  [{ cost: 0.05 }, 0.01],
  [{ cost: 0.3, listLimit: 2 }, 0],
])('under %j with blur %d, no list in any order does better than the one chosen', (frictions, blur) => {
  const [district] = districts;
  const listed = bestResponses(district, { cutoffs, blur }, frictions);
  const worth = (applications) => {
    const inMarket = (market) =>
      applications.reduceRight((later, at) => {
        const margin = district.score[at] - market[district.lists.schools[at]];
        const chance = blur ? 0.5 + Math.atan(margin / blur) / Math.PI : Number(margin >= 0);
        return chance * district.gain[at] + (1 - chance) * later;
      }, 0);
    return (
      cutoffs.reduce((sum, market) => sum + inMarket(market), 0) / cutoffs.length -
      (frictions.cost ?? 0) * (applications.length - 1)
    );
  };
  for (const student of range(15)) {
    const own = range(6).map((k) => 6 * student + k);
    const allowed = everyList(own).filter(({ length }) => length > 0 && length <= (frictions.listLimit ?? 6));
    const chosen = own.filter((at) => listed[at]);
    expect(allowed).toContainEqual(chosen);
    expect(worth(chosen)).toBeCloseTo(Math.max(...allowed.map(worth)), 9);
  }
});

test('in equilibrium, the cutoffs that families believe are the ones that come about', () => {
  const frictions = { listLimit: 3 };
  const { beliefs, settled } = solveEquilibrium(districts, frictions, 0.0025);
  expect(settled).toBe(true);
  expect(
    districts.map((district) => clearMarket(district, bestResponses(district, beliefs, frictions)).cutoffs),
  ).toEqual(beliefs.cutoffs);
});
