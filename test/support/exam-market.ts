import { csvOf } from '@shared/examples/example';
import { Random } from '@shared/numerics/random';
import { marketFrom } from './studies';

export const EXAM_TASTES = { distance: -1, quality: 1.5 };

/** A synthetic market in which students pick, in order of exam score, their favourite school with a seat left. */
export function examMarket(seed, count) {
  const random = new Random(seed, 'exam market');
  const schools = Array.from({ length: 8 }, (_, id) => ({
    id,
    quality: random.uniform(),
    left: Math.ceil(count / 7.5),
  }));
  const schoolRows = schools.map(({ id, left, quality }) => [id, left, quality]);
  const [students, pairs, priorities] = [[], [], []];
  for (let student = 0; student < count; student++) {
    const options = schools.map((school) => {
      const distance = 3 * random.uniform();
      pairs.push([student, school.id, distance]);
      priorities.push([student, school.id, student + 1]);
      return {
        school,
        utility: EXAM_TASTES.distance * distance + EXAM_TASTES.quality * school.quality + random.gumbel(),
      };
    });
    const [{ school }] = options.filter((option) => option.school.left > 0).sort((a, b) => b.utility - a.utility);
    school.left--;
    students.push([student, school.id]);
  }
  return marketFrom({
    students: csvOf(['student', 'assigned'], students),
    schools: csvOf(['school', 'seats', 'quality'], schoolRows),
    pairs: csvOf(['student', 'school', 'distance'], pairs),
    priorities: csvOf(['student', 'school', 'order'], priorities),
  });
}
