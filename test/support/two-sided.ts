import { stableEnrolment } from '@shared/examples/enrolment';
import { twoSided } from '@shared/models/two-sided';
import { twoSidedSchema } from '@shared/models/two-sided/spec';
import { Random } from '@shared/numerics/random';
import { inlineRuntime } from './studies';

const ROLES = ['student', 'school', 'assigned', 'selects', 'lat', 'lon'];

function attributeOf(rows, name) {
  const cells = rows.map((row) => row[name]);
  if (typeof cells[0] === 'number') return { kind: 'number', name, values: Float64Array.from(cells) };
  const levels = [...new Set(cells)];
  return { kind: 'text', name, levels, codes: Int32Array.from(cells, (cell) => levels.indexOf(cell)) };
}

function describe(rows) {
  const attributes = Object.keys(rows[0])
    .filter((name) => !ROLES.includes(name))
    .map((name) => attributeOf(rows, name));
  return {
    attributes,
    coordinates: 'lat' in rows[0] ? { lat: attributeOf(rows, 'lat'), lon: attributeOf(rows, 'lon') } : undefined,
  };
}

/** A simulator's tables as an estimator's input, without the importer. Pairs must be in order of student, then school. */
export function inputOf({ tables: { students, schools, pairs }, model }, changes = {}, seed = 1) {
  const ids = schools.map(({ school }) => school);
  const offsets = [0];
  pairs?.forEach((pair, at) => pair.student !== pairs[at + 1]?.student && offsets.push(at + 1));
  const market = {
    students: {
      ids: students.map(({ student }) => student),
      assigned: Int32Array.from(students, ({ assigned }) => ids.indexOf(assigned)),
      ...describe(students),
    },
    schools: {
      ids,
      seats: Int32Array.from(schools, ({ seats }) => seats),
      selects: Uint8Array.from(schools, ({ selects }) => Number(selects !== 'no')),
      ...describe(schools),
    },
    choiceSets: {
      setOf: Int32Array.from(students, (_, i) => (pairs ? i : 0)),
      offsets: Int32Array.from(pairs ? offsets : [0, ids.length]),
      schools: Int32Array.from(pairs ?? schools, ({ school }) => ids.indexOf(school)),
    },
    pairAttributes: pairs && describe(pairs).attributes,
    warnings: [],
  };
  return { market, model: twoSidedSchema.parse({ ...model, ...changes }), seed };
}

export function fitInline(input, overrides = {}) {
  return twoSided.fit(input, { ...inlineRuntime(input), ...overrides });
}

export function coefficientOf(result, { side, term, level }) {
  return result.coefficients.find((one) => one.side === side && one.term === term && one.level === level);
}

/**
 * A small market with every feature: a school that cannot select, one with vacancies, two that fill (one for girls
 * only), thresholds, a second shock scale and outsiders. Its signals are weak, so that the Gibbs sampler mixes.
 */
export function smallTown(seed, { students = 300, scale = 1.5, threshold = true } = {}) {
  const random = new Random(seed, 'small town');
  const schools = [
    { school: 'Open', type: 'public', selects: 'no', seats: 10, girls_only: 0 },
    { school: 'Roomy', type: 'private', selects: 'yes', seats: students, girls_only: 0 },
    { school: 'Tight', type: 'private', selects: 'yes', seats: Math.round(students / 8), girls_only: 0 },
    { school: 'Girls', type: 'private', selects: 'yes', seats: Math.round(students / 12), girls_only: 1 },
  ];
  const people = Array.from({ length: students }, (_, i) => ({
    student: `S${i}`,
    female: i % 2,
    score: random.normal(),
    away: Number(i % 15 === 1),
  }));
  const pairs = people.map(({ student }) =>
    schools.map(({ school }) => ({ student, school, distance: 3 * random.uniform(), test: random.normal() })),
  );
  const gains = people.map(({ female, away }, i) => {
    const outside = random.normal();
    if (away) return schools.map((_, d) => (d === i % 4 ? 1 : -1));
    return pairs[i].map(({ distance }, d) => {
      if (schools[d].girls_only && !female) return -1;
      return (d === 0 ? 1 - 0.7 * distance + random.normal() : 2 - distance + scale * random.normal()) - outside;
    });
  });
  const values = people.map(({ score }, i) =>
    pairs[i].map(({ test }, d) => (d === 0 ? 1 : 0.3 + 0.5 * score + 0.8 * test + random.normal())),
  );
  const placed = stableEnrolment({
    gains,
    values,
    seats: schools.map(({ seats }, d) => (d === 0 ? students : seats)),
    threshold,
  });
  const truth = [
    ['student', '1', 'public', 1],
    ['student', '1', 'private', 2],
    ['student', 'distance', 'public', -0.7],
    ['student', 'distance', 'private', -1],
    ...(threshold ? [['school', '1', 'private', 0.3]] : []),
    ['school', 'score', 'private', 0.5],
    ['school', 'test', 'private', 0.8],
    ['scale', 'sd', 'private', scale],
  ];
  return {
    tables: {
      students: people.map((person, i) => ({ ...person, assigned: schools[placed[i]]?.school ?? '' })),
      schools,
      pairs: pairs.flat(),
    },
    model: {
      name: 'town',
      estimator: 'two-sided',
      student: ['1', 'distance'],
      school: [...(threshold ? ['1'] : []), 'score', 'test'],
      threshold,
      by: 'type',
      scales: ['private'],
      closed: 'girls_only and not female',
      outsiders: 'away == 1',
    },
    truth: truth.map(([side, term, level, value]) => ({ side, term, level, value })),
  };
}
