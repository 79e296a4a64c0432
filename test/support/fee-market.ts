import { csvOf } from '@shared/examples/example';
import { Random } from '@shared/numerics/random';
import { range } from './tiny-markets';

/** In km for each unit of fee. */
export const FEE_COST = { others: 0.002, low: 0.005 };

/**
 * A synthetic town with fees and room for all, so that each family gets its favourite and a gain is plain arithmetic.
 * `unrecorded` is the spread of quality that no file holds. Families mind distance to schools of kind b `dearer` times as much.
 */
export function feeMarket({
  seed = 1,
  students = 1200,
  schools = 12,
  unrecorded = 0,
  dearer = 1,
  reversed = false,
} = {}) {
  const random = new Random(seed, 'fee market');
  const sites = range(schools).map((j) => ({
    id: `s${j}`,
    kind: 'ab'[Number(j % 3 === 2)],
    fee: Math.round(600 * random.uniform()) + 200,
    quality: unrecorded * random.normal(),
  }));
  const pupils = range(students).map((i) => {
    const [low, km] = [i % 2, sites.map(() => Number((4 * random.uniform()).toFixed(3)))];
    const cost = low ? FEE_COST.low : FEE_COST.others;
    const utility = sites.map(
      ({ fee, quality, kind }, j) => quality - (kind === 'b' ? dearer : 1) * km[j] - cost * fee + random.gumbel(),
    );
    return { id: `p${i}`, low, km, cost, utility, list: range(schools).sort((a, b) => utility[b] - utility[a]) };
  });
  const rows = (all) => (reversed ? all.toReversed() : all);
  return {
    sites,
    tables: {
      students: csvOf(
        ['student', 'low', 'assigned'],
        rows(pupils.map(({ id, low, list }) => [id, low, sites[list[0]].id])),
      ),
      schools: csvOf(
        ['school', 'seats', 'fee', 'kind'],
        rows(sites.map(({ id, fee, kind }) => [id, students, fee, kind])),
      ),
      choices: csvOf(
        ['student', 'school', 'rank'],
        rows(pupils.flatMap(({ id, list }) => list.map((j, k) => [id, sites[j].id, k + 1]))),
      ),
      pairs: csvOf(
        ['student', 'school', 'distance'],
        rows(pupils.flatMap(({ id, km }) => sites.map((site, j) => [id, site.id, km[j]]))),
      ),
    },
    /** The true mean gain, in km, when each school's fee falls by `cut(school)`. */
    gain: (cut) =>
      pupils.reduce(
        (sum, { utility, cost }) =>
          sum + Math.max(...utility.map((own, j) => own + cost * cut(sites[j]))) - Math.max(...utility),
        0,
      ) / students,
  };
}
