import { distanceBetween } from '../market/distance';
import type { Coordinates } from '../market/market';
import { Random } from '../numerics/random';
import { enrolmentExample, stableEnrolment, type EnrolmentMarket } from './enrolment';
import type { Example } from './example';
import { drawPupil, drawSite, TYPES, type Pupil, type Site } from './mixed-city-population';

// A made-up city of public, subsidised and private schools. Its tastes are those of He, Sinha and Sun's Table II,
// except for the constants, which are set to give that paper's enrolment and acceptance shares.

interface TrueTerm {
  term: string;
  /** One a type. */
  values: number[];
  of(pupil: Pupil, site: Site, km: number): number;
  /** Whether the quick size has it. A few schools of a type cannot tell many school attributes apart. */
  quick?: true;
  constant?: true;
}

const { log } = Math;

const FAMILIES: TrueTerm[] = [
  { term: 'female', values: [-0.175, 8.763, 10.762], of: (p) => p.female, quick: true, constant: true },
  { term: '1 - female', values: [-0.183, 8.72, 9.915], of: (p) => 1 - p.female, quick: true, constant: true },
  { term: 'distance', values: [-0.175, -0.14, -0.673], of: (_, __, km) => km, quick: true },
  { term: 'log(tuition)', values: [0.458, -0.446, -16.858], of: (_, s) => log(s.tuition), quick: true },
  {
    term: 'log(tuition) * log(income)',
    values: [-0.019, 0.047, 0.958],
    of: (p, s) => log(s.tuition) * log(p.income),
    quick: true,
  },
  { term: 'log(median_income)', values: [-0.186, -0.524, 2.704], of: (_, s) => log(s.median_income) },
  { term: 'teacher_experience', values: [0, 0.003, 0.026], of: (_, s) => s.teacher_experience },
  { term: 'share_girls', values: [-0.111, -0.38, -1.818], of: (_, s) => s.share_girls },
  { term: 'mean_score', values: [-1.687, -2.451, -18.576], of: (_, s) => s.mean_score, quick: true },
  { term: 'mean_score * score', values: [5.93, 5.663, 19.642], of: (p, s) => s.mean_score * p.score, quick: true },
  { term: 'mean_mother_education', values: [0.065, -0.269, -1.745], of: (_, s) => s.mean_mother_education },
  {
    term: 'mean_mother_education * mother_education',
    values: [0.003, 0.008, 0.056],
    of: (p, s) => s.mean_mother_education * p.mother_education,
  },
];

const SCHOOLS: TrueTerm[] = [
  { term: '1', values: [0, 3.96, 16.947], of: () => 1, constant: true },
  { term: 'female', values: [0, -2.926, -1.264], of: (p) => p.female },
  { term: 'female * share_girls', values: [0, 6.134, 1.718], of: (p, s) => p.female * s.share_girls },
  { term: 'maths', values: [0, -2.467, -6.447], of: (p) => p.maths },
  { term: 'mean_maths * maths', values: [0, 6.953, 6.12], of: (p, s) => s.mean_maths * p.maths },
  { term: 'language', values: [0, -1.026, -4.293], of: (p) => p.language },
  { term: 'mean_language * language', values: [0, 3.105, 4.655], of: (p, s) => s.mean_language * p.language },
  { term: 'mother_education', values: [0, -0.021, -0.101], of: (p) => p.mother_education },
  { term: 'log(income)', values: [0, -0.302, -0.878], of: (p) => log(p.income) },
];

const SCALES = [1, 0.986, 9.222];
/** Enrolment at each type and outside, and the share of students that each type finds acceptable. */
const SHARES = [3911, 4048, 1211, 144].map((count) => count / 9314);
const ACCEPTABLE = [1, 0.68, 0.82];

export const CITY_SIZES = {
  quick: { students: 2400, outsiders: 100, schools: [6, 16, 8], full: [0, 6, 2] },
  full: { students: 9314, outsiders: 375, schools: [20, 64, 33], full: [0, 27, 6] },
};

function coordinatesOf(places: { lat: number; lon: number }[]): Coordinates {
  const [lat, lon] = (['lat', 'lon'] as const).map((name) => ({
    kind: 'number' as const,
    name,
    values: Float64Array.from(places, (place) => place[name]),
  }));
  return { lat, lon };
}

/** Shifts of each type's utility that give SHARES, where `best` holds each student's best gain at each type. */
function shiftsForShares(best: number[][], scales: number[]): number[] {
  const shifts = [0, 0, 0];
  for (let round = 0; round < 150; round++) {
    const counts = SHARES.map(() => 0.5);
    for (const gains of best) {
      const shifted = [...gains.map((gain, type) => gain + shifts[type]), 0];
      counts[shifted.indexOf(Math.max(...shifted))]++;
    }
    const gaps = SHARES.map((share, k) => log((share * best.length) / counts[k]));
    shifts.forEach((_, type) => (shifts[type] += 0.15 * scales[type] * (gaps[type] - gaps[3] / scales[type])));
  }
  return shifts;
}

export function mixedCity(seed: number, size: keyof typeof CITY_SIZES): EnrolmentMarket {
  const shape = CITY_SIZES[size];
  const random = new Random(seed, 'mixed city');
  // A small market cannot measure a shock nine times the others', so the quick one has private schools' utility in its units.
  const units = size === 'quick' ? [1, 1, SCALES[2]] : [1, 1, 1];
  const inUnits = (values: number[]): number[] => values.map((value, type) => value / units[type]);
  const scales = inUnits(SCALES);
  const scaled = size === 'quick' ? [1] : [1, 2];
  const families = FAMILIES.filter(({ quick }) => quick || size === 'full').map((term) => ({
    ...term,
    values: inUnits(term.values),
  }));
  const pupils = Array.from({ length: shape.students + shape.outsiders }, () => drawPupil(random));
  const sites = shape.schools.flatMap((count, type) =>
    Array.from({ length: count }, (_, n) => {
      const admits = n % 16 === 7 ? 'girls' : n % 16 === 11 ? 'boys' : 'all';
      return { type, admits, fills: n < shape.full[type], site: drawSite(type, admits, random) };
    }),
  );
  const km = distanceBetween(coordinatesOf(pupils), coordinatesOf(sites.map(({ site }) => site)));
  const isOpen = (i: number, d: number): boolean => sites[d].admits !== (pupils[i].female ? 'boys' : 'girls');
  const utilities = (terms: TrueTerm[], shocks: number[]): number[][] =>
    pupils.map((pupil, i) =>
      sites.map(({ type, site }, d) => {
        const distance = km(i, d);
        return terms.reduce(
          (sum, term) => sum + term.values[type] * term.of(pupil, site, distance),
          shocks[type] * random.normal(),
        );
      }),
    );

  const rawValues = utilities(SCHOOLS, [1, 1, 1]);
  const schoolShifts = TYPES.map((_, type) => {
    const sorted = Float64Array.from(rawValues.flatMap((row) => row.filter((__, d) => sites[d].type === type))).sort();
    return -sorted[Math.floor((1 - ACCEPTABLE[type]) * sorted.length)];
  });
  const values = rawValues.map((row) =>
    row.map((value, d) => (sites[d].type === 0 ? 1 : value + schoolShifts[sites[d].type])),
  );
  const rawGains = utilities(families, scales).map((row, i) => {
    const outside = random.normal();
    return row.map((utility, d) => (isOpen(i, d) ? utility - outside : -Infinity));
  });
  const bestWithinReach = (row: number[], i: number): number[] =>
    TYPES.map((_, type) => Math.max(...row.filter((__, d) => sites[d].type === type && values[i][d] >= 0)));
  const familyShifts = shiftsForShares(rawGains.slice(0, shape.students).map(bestWithinReach), scales);
  const gains = rawGains.map((row, i) => {
    if (i < shape.students) return row.map((gain, d) => gain + familyShifts[sites[d].type]);
    // Someone from outside the market wants one selecting school only.
    const wanted = shape.schools[0] + random.integer(sites.length - shape.schools[0]);
    return row.map((_, d) => (d === wanted && isOpen(i, d) ? 1 : -Infinity));
  });

  const demand = sites.map(() => 0);
  for (const d of stableEnrolment({ gains, values, seats: sites.map(() => pupils.length), threshold: true }))
    if (d >= 0) demand[d]++;
  const seats = sites.map(({ type, fills }, d) =>
    type === 0 ? pupils.length : Math.ceil(fills ? Math.max(5, 0.8 * demand[d]) : 1.4 * demand[d] + 10),
  );
  const placed = stableEnrolment({ gains, values, seats, threshold: true });

  const ids = sites.map(({ type }, d) => `${['PUB', 'SUB', 'PRI'][type]}${String(d + 1).padStart(3, '0')}`);
  const truthOf = (side: 'student' | 'school', terms: TrueTerm[], shifts: number[]): EnrolmentMarket['truth'] =>
    terms.flatMap(({ term, values: own, constant }) =>
      TYPES.map((level, type) => ({ side, term, level, value: own[type] + (constant ? shifts[type] : 0) })).slice(
        side === 'school' ? 1 : 0,
      ),
    );
  return {
    tables: {
      students: pupils
        .map((pupil, i) => ({
          student: `S${i + 1}`,
          assigned: ids[placed[i]] ?? '',
          ...pupil,
          lives_elsewhere: Number(i >= shape.students),
        }))
        .filter(({ lives_elsewhere, assigned }) => !lives_elsewhere || assigned),
      schools: sites.map(({ type, admits, site }, d) => {
        const stated = type === 0 ? Math.ceil(1.3 * demand[d]) : seats[d];
        return {
          school: ids[d],
          type: TYPES[type],
          selects: type === 0 ? 'no' : 'yes',
          seats: stated,
          admits,
          ...site,
        };
      }),
    },
    model: {
      name: 'Families and schools',
      estimator: 'two-sided',
      student: families.map(({ term }) => term),
      school: SCHOOLS.map(({ term }) => term),
      by: 'type',
      scales: scaled.map((type) => TYPES[type]),
      closed: ['admits == "girls" and female == 0', 'admits == "boys" and female == 1'],
      outsiders: 'lives_elsewhere == 1',
      correctOutsiders: true,
    },
    truth: [
      ...truthOf('student', families, familyShifts),
      ...truthOf('school', SCHOOLS, schoolShifts),
      ...scaled.map((type) => ({ side: 'scale' as const, term: 'sd', level: TYPES[type], value: scales[type] })),
    ],
  };
}

export function mixedCityExample(size: keyof typeof CITY_SIZES): Example {
  const market = mixedCity(1, size);
  return enrolmentExample(market, {
    title: `Public and private schools${size === 'full' ? ', full size' : ''} (synthetic)`,
    groups: {
      'Low income': 'income <= quantile(income, 0.4)',
      'Other families': 'not (income <= quantile(income, 0.4))',
    },
    scenarios: [
      {
        name: 'Low-income students first',
        model: market.model.name,
        draws: size === 'full' ? 1500 : 300,
        prioritise: 'Low income',
      },
    ],
  });
}
