import { Random } from '@shared/numerics/random';
import { roundTo, stableEnrolment, type EnrolmentMarket } from '@shared/examples/enrolment';

const COLLEGES = ['C1', 'C2', 'C3'];
const SEATS_PER_3000 = [750, 700, 750];
const STUDENT = { y: -1, s: 1, z: 1 };
const SCHOOL = { w: 1, m: 1, z: 1 };

/**
 * The Monte Carlo market of He, Sinha and Sun's Appendix D.1. `scale` is the s.d. of the shock at the third college.
 * In the `reduced` one of D.2, z matters only to families at the first college, and only to the third college.
 */
export function threeColleges(seed: number, { students = 3000, scale = 1, reduced = false } = {}): EnrolmentMarket {
  const random = new Random(seed, 'three colleges');
  const draw = (centre = 0): number => roundTo(centre + 6 * random.normal(), 4);
  const people = Array.from({ length: students }, (_, i) => ({
    student: `S${i + 1}`,
    s: draw(5),
    z: draw(),
    m: draw(),
  }));
  const pairs = people.map(({ student }) => COLLEGES.map((school) => ({ student, school, y: draw(), w: draw() })));
  const has = (side: 'student' | 'school', c: number): number => Number(!reduced || c === (side === 'student' ? 0 : 2));
  const gains = people.map(({ s, z }, i) => {
    const outside = random.normal();
    return pairs[i].map(
      ({ y }, c) =>
        STUDENT.y * y +
        STUDENT.s * s +
        STUDENT.z * z * has('student', c) +
        (c === 2 ? scale : 1) * random.normal() -
        outside,
    );
  });
  const values = people.map(({ m, z }, i) =>
    pairs[i].map(({ w }, c) => SCHOOL.w * w + SCHOOL.m * m + SCHOOL.z * z * has('school', c) + random.normal()),
  );
  const seats = SEATS_PER_3000.map((count) => Math.round((count * students) / 3000));
  const placed = stableEnrolment({ gains, values, seats, threshold: false });

  const truthOf = (side: 'student' | 'school', coefficients: Record<string, number>): EnrolmentMarket['truth'] =>
    Object.entries(coefficients).flatMap(([term, value]) =>
      COLLEGES.map((level, c) => ({ side, term, level, value: term === 'z' ? value * has(side, c) : value })),
    );
  return {
    tables: {
      students: people.map((person, i) => ({ ...person, assigned: COLLEGES[placed[i]] ?? '' })),
      schools: COLLEGES.map((school, c) => ({ school, seats: seats[c] })),
      pairs: pairs.flat(),
    },
    model: {
      name: 'Three colleges',
      estimator: 'two-sided',
      student: Object.keys(STUDENT),
      school: Object.keys(SCHOOL),
      by: 'school',
      scales: ['C3'],
      threshold: false,
    },
    truth: [
      ...truthOf('student', STUDENT),
      ...truthOf('school', SCHOOL),
      { side: 'scale', term: 'sd', level: 'C3', value: scale },
    ],
  };
}
