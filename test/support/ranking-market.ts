import { csvOf } from '@shared/examples/example';
import { Random } from '@shared/numerics/random';
import { range } from './tiny-markets';

/** A synthetic study of truthful lists, with a constant for each school and some student-by-school products. */
export function rankingStudy({ students, schools, products, length }) {
  const random = new Random(1, 'rankings');
  const traits = (count) => range(count).map(() => range(products).map(() => Number(random.normal().toFixed(2))));
  const [own, features, constants] = [
    traits(students),
    traits(schools),
    range(schools).map(() => 0.5 * random.normal()),
  ];
  const utility = new Float64Array(schools);
  const lists = own.map((x) => {
    for (let s = 0; s < schools; s++) {
      utility[s] = constants[s] + random.gumbel();
      for (let k = 0; k < products; k++) utility[s] += 0.2 * x[k] * features[s][k];
    }
    return range(schools)
      .sort((a, b) => utility[b] - utility[a])
      .slice(0, length);
  });
  const files = {
    'students.csv': csvOf(
      ['student', ...range(products).map((k) => `x${k}`)],
      own.map((x, i) => [i + 1, ...x]),
    ),
    'schools.csv': csvOf(
      ['school', ...range(products).map((k) => `z${k}`)],
      features.map((z, s) => [s + 1, ...z]),
    ),
    'choices.csv': csvOf(
      ['student', 'school', 'rank'],
      lists.flatMap((list, i) => list.map((s, at) => [i + 1, s + 1, at + 1])),
    ),
  };
  const models = [
    { name: 'lists', estimator: 'truth-telling', student: ['school', ...range(products).map((k) => `x${k} * z${k}`)] },
  ];
  return {
    files,
    study: { data: { students: 'students.csv', schools: 'schools.csv', choices: 'choices.csv' }, models },
  };
}
