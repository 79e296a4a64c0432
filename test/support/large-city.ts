import { csvOf } from '@shared/examples/example';
import { Random } from '@shared/numerics/random';
import { range } from './tiny-markets';

/** A synthetic city with lists of ten, in which students pick schools in order of an exam. */
export function largeCity(students, schools) {
  const random = new Random(1, 'large city');
  const spot = () => [0.1 * random.uniform(), 0.1 * random.uniform()].map((degrees) => Number(degrees.toFixed(5)));
  const sites = range(schools).map((id) => ({
    id,
    at: spot(),
    quality: random.normal(),
    left: Math.ceil((1.1 * students) / schools),
  }));
  const seats = sites[0].left;
  const pupils = range(students).map((id) => {
    const home = spot();
    const utility = sites.map(
      ({ at, quality }) => quality - 55.6 * Math.hypot(at[0] - home[0], at[1] - home[1]) + random.gumbel(),
    );
    const ranked = sites.toSorted((a, b) => utility[b.id] - utility[a.id]);
    const own = ranked.find(({ left }) => left > 0);
    own.left--;
    return {
      id,
      home,
      own,
      list: ranked.slice(0, 10),
      income: Math.round(30_000 * Math.exp(0.5 * random.normal() - id / students)),
    };
  });
  const files = {
    'students.csv': csvOf(
      ['student', 'lat', 'lon', 'income', 'assigned'],
      pupils.map(({ id, home, income, own }) => [id, ...home, income, own.id]),
    ),
    'schools.csv': csvOf(
      ['school', 'seats', 'lat', 'lon', 'quality'],
      sites.map(({ id, at, quality }) => [id, seats, ...at, quality]),
    ),
    'choices.csv': csvOf(
      ['student', 'school', 'rank'],
      pupils.flatMap(({ id, list }) => list.map((school, at) => [id, school.id, at + 1])),
    ),
    'priorities.csv': csvOf(
      ['student', 'school', 'order'],
      pupils.flatMap(({ id }) => sites.map((school) => [id, school.id, id + 1])),
    ),
  };
  const data = Object.fromEntries(Object.keys(files).map((file) => [file.replace('.csv', ''), file]));
  return {
    files,
    study: {
      data,
      rules: { mechanism: 'deferred-acceptance' },
      groups: { poor: 'income < 15000', others: 'income >= 15000' },
    },
  };
}
