import { csvOf } from '@shared/examples/example';
import { Random } from '@shared/numerics/random';
import { fit, marketFrom, simulate } from './studies';

const [SCHOOLS, QUALITY] = [6, 1.5];

/** Each scenario, and what it does to the true market. */
const POLICIES = {
  priority: [{ prioritise: 'poor' }, (world) => world.students.sort((a, b) => b.poor - a.poor)],
  merger: [{ merge: [{ school: '0', into: '1' }] }, ({ seats }) => seats.splice(0, 2, 0, seats[0] + seats[1])],
  quality: [
    { attributes: [{ attribute: 'quality', add: 0.5, schools: 'quality < 0.5' }] },
    ({ students, quality }) =>
      students.forEach(({ utility }) => quality.forEach((q, s) => (utility[s] += q < 0.5 ? 0.5 * QUALITY : 0))),
  ],
  opening: [
    { open: [{ school: 'New', like: '5', seats: 30 }] },
    ({ students, seats, quality }, random) => {
      seats.push(30);
      for (const { utility, distance } of students) utility.push(QUALITY * quality[5] - distance[5] + random.gumbel());
    },
  ],
};

/** In order, each takes their favourite school with a seat left. It shares no code with the product. */
function queue({ students, seats }) {
  const left = [...seats];
  const placed = students.map(({ id, utility }) => {
    const school = utility.indexOf(Math.max(...utility.filter((_, s) => left[s] > 0)));
    left[school]--;
    return [id, { school, value: utility[school] }];
  });
  return new Map(placed);
}

/** A synthetic market with known utilities: for each policy, whether the intervals of a fitted model cover its true effects. */
export async function coversTruth(seed, estimator, count, draws) {
  const random = new Random(seed, 'known effects');
  const quality = Array.from({ length: SCHOOLS }, (_, s) => s / (SCHOOLS - 1));
  const students = Array.from({ length: count }, (_, id) => {
    const distance = quality.map(() => 3 * random.uniform());
    const poor = Number(random.uniform() < (0.8 * id) / count);
    return { id, poor, distance, utility: quality.map((q, s) => QUALITY * q - distance[s] + random.gumbel()) };
  });
  const world = { students, quality, seats: quality.map(() => Math.ceil(count / 5.5)) };
  const today = queue(world);
  const pairs = (cells) => students.flatMap((one) => quality.map((_, s) => [one.id, s, cells(one, s)]));
  const market = marketFrom({
    students: csvOf(
      ['student', 'poor', 'assigned'],
      students.map(({ id, poor }) => [id, poor, today.get(id).school]),
    ),
    schools: csvOf(
      ['school', 'seats', 'quality'],
      quality.map((q, s) => [s, world.seats[s], q]),
    ),
    pairs: csvOf(
      ['student', 'school', 'distance'],
      pairs(({ distance }, s) => distance[s]),
    ),
    priorities: csvOf(
      ['student', 'school', 'order'],
      pairs(({ id }) => id + 1),
    ),
    choices: csvOf(
      ['student', 'school', 'rank'],
      pairs(({ utility }, s) => utility.filter((u) => u >= utility[s]).length),
    ),
  });
  const fitted = await fit(market, { estimator, student: ['distance', 'quality'] });
  return Object.entries(POLICIES).map(([policy, [scenario, apply]]) => {
    const changed = structuredClone(world);
    apply(changed, random);
    const after = queue(changed);
    const gains = students.filter(({ poor }) => poor).map(({ id }) => after.get(id).value - today.get(id).value);
    const truth = gains.reduce((a, b) => a + b) / gains.length;
    const { low, high } = simulate(market, scenario, { fitted, draws, groups: { poor: 'poor == 1' } }).groups.poor
      .welfare;
    return { policy, covered: low <= truth && truth <= high };
  });
}
