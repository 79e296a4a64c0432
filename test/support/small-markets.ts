import { stableEnrolment } from '@shared/examples/enrolment';
import { Random } from '@shared/numerics/random';

/**
 * Colleges that all fill, with a shifter a side (y and w) and student attributes s, m and z. `student` and `school`
 * give each side's utility from the student, the pair and a shock. `person` can add to what is known of a student.
 */
export function collegeMarket(
  seed,
  { students, colleges = 2, student, school, person = () => ({}), pair, shock, fill = 0.45 },
) {
  const random = new Random(seed, 'college market');
  const draw = () => (shock ? shock(random) : random.normal());
  const ids = Array.from({ length: colleges }, (_, c) => `C${c + 1}`);
  const people = Array.from({ length: students }, (_, i) => ({
    student: `S${i}`, s: random.normal(), m: random.normal(), z: random.normal(), ...person(random),
  })); // prettier-ignore
  const pairs = people.map((one) =>
    ids.map((id) => ({ student: one.student, school: id, y: random.normal(), w: random.normal(), ...pair?.(random) })),
  );
  const gains = people.map((one, i) => {
    const outside = draw();
    return pairs[i].map((own, c) => student({ ...one, ...own, c }) + draw() - outside);
  });
  const values = people.map((one, i) => pairs[i].map((own, c) => school({ ...one, ...own, c }) + draw()));
  const seats = ids.map(() => Math.round((fill * students) / colleges));
  const placed = stableEnrolment({ gains, values, seats, threshold: false });
  return {
    tables: {
      students: people.map((one, i) => ({ ...one, assigned: ids[placed[i]] ?? '' })),
      schools: ids.map((id, c) => ({ school: id, seats: seats[c] })),
      pairs: pairs.flat(),
    },
  };
}

/** z goes with a taste and a merit that nobody recorded, and t moves z alone. Its true coefficients are 0.5 and 0.5. */
export function confounded(seed, { students = 1500, pull = 1 } = {}) {
  const market = collegeMarket(seed, {
    students,
    person(random) {
      const [t, unseen] = [random.normal(), random.normal()];
      return { t, unseen, z: pull * t + unseen };
    },
    student: ({ y, z, unseen }) => 1 - y + 0.5 * z + 1.5 * unseen,
    school: ({ w, z, unseen }) => w + 0.5 * z - 1.5 * unseen,
  });
  const model = {
    name: 'planted',
    estimator: 'two-sided',
    student: ['1', 'y', 'z'],
    school: ['w', 'z'],
    threshold: false,
  };
  return { ...market, model };
}
