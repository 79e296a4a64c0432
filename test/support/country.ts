import { Random } from '@shared/numerics/random';
import { csvOf, type Example } from '@shared/examples/example';

const LIST_LENGTH = 5;
/** How far along the row of programmes a family looks, on either side of home. */
const REACH = 40;

/** A synthetic country for measuring speed. Some programmes are far more wanted than others, and seats are just enough. */
export function syntheticCountry(students: number, programmes: number, seed = 1): Example {
  const random = new Random(seed, 'synthetic country');
  const appeal = Array.from({ length: programmes }, () => random.uniform() ** 2);
  const choices = ['student,school,rank'];
  const priorities = ['student,school,priority'];
  const pupils = Array.from({ length: students }, (_, student) => {
    const home = random.integer(programmes);
    const listed = new Set<number>();
    while (listed.size < Math.min(LIST_LENGTH, programmes)) {
      const school = (home + random.integer(2 * REACH) + programmes) % programmes;
      if (random.uniform() < 0.05 + appeal[school]) listed.add(school);
    }
    [...listed].forEach((school, at) => {
      choices.push(`S${student},P${school},${at + 1}`);
      priorities.push(`S${student},P${school},${random.integer(4)}`);
    });
    return [`S${student}`, Number(random.uniform() < 0.4)];
  });
  const seats = appeal.map((_, school) => [
    `P${school}`,
    Math.round(((0.5 + random.uniform()) * students) / programmes),
  ]);
  const files = {
    'students.csv': csvOf(['student', 'low_income'], pupils),
    'schools.csv': csvOf(['school', 'seats'], seats),
    'choices.csv': choices.join('\n'),
    'priorities.csv': priorities.join('\n'),
  };
  const data = {
    students: 'students.csv',
    schools: 'schools.csv',
    choices: 'choices.csv',
    priorities: 'priorities.csv',
  };
  return {
    files,
    study: { title: 'A country (synthetic)', synthetic: true, data, rules: { mechanism: 'deferred-acceptance' } },
  };
}
