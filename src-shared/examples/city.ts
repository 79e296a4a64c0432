import { distanceBetween, KM_PER_DEGREE } from '../market/distance';
import type { Coordinates } from '../market/market';
import { Random } from '../numerics/random';
import { csvOf, type Example } from './example';

/** The preferences that the city's families really have, by term. */
export const CITY_TASTES = { distance: -0.8, results: 0.04, arts: 0.5, 'low_income * results': -0.015 };

const RADIUS_KM = 5;
const LIST_LENGTH = 6;
const LOW_INCOME = 24_000;
const FIRST_NAMES = ['Alder', 'Birch', 'Cedar', 'Elm', 'Hazel', 'Larch', 'Maple', 'Rowan'];
const SECOND_NAMES = ['Park', 'Hill', 'Road'];

interface Spot {
  /** From -1 in the west to 1 in the east, where the richer families and the stronger schools are. */
  east: number;
  lat: number;
  lon: number;
}

/** The city lies on open sea, at latitude and longitude 0, so that nobody takes it for a real one. */
export function spot(random: Random): Spot {
  const [radius, angle] = [Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
  const degrees = (share: number): number => Number(((share * RADIUS_KM) / KM_PER_DEGREE).toFixed(5));
  const east = radius * Math.cos(angle);
  return { east, lat: degrees(radius * Math.sin(angle)), lon: degrees(east) };
}

export function coordinatesOf(spots: Spot[]): Coordinates {
  const column = (name: 'lat' | 'lon'): Coordinates['lat'] => {
    return { kind: 'number', name, values: Float64Array.from(spots, (one) => one[name]) };
  };
  return { lat: column('lat'), lon: column('lon') };
}

export function schoolNames(): string[] {
  return SECOND_NAMES.flatMap((second) => FIRST_NAMES.map((first) => `${first} ${second}`));
}

/** A synthetic city whose families list truthfully, and whose schools admit by an exam score that follows income. */
export function syntheticCity(seed = 1, studentCount = 2400): Example {
  const random = new Random(seed, 'synthetic city');
  const names = schoolNames();
  const schools = names.map((name) => {
    const site = spot(random);
    const seats = Math.round(((0.8 + 0.6 * random.uniform()) * studentCount) / names.length);
    return {
      ...site,
      name,
      seats,
      results: Math.round(60 + 14 * site.east + 10 * random.normal()),
      arts: random.integer(3) === 0,
    };
  });
  const students = Array.from({ length: studentCount }, (_, index) => {
    const home = spot(random);
    const wealth = 0.7 * home.east + 0.4 * random.normal();
    const income = Math.round(300 * Math.exp(wealth)) * 100;
    const score = Math.round(500 + 80 * wealth + 70 * random.normal());
    return { ...home, id: `S${index + 1}`, income, poor: income < LOW_INCOME, score };
  });

  const km = distanceBetween(coordinatesOf(students), coordinatesOf(schools));
  const applications = students.flatMap((student, i) => {
    const perPoint = CITY_TASTES.results + (student.poor ? CITY_TASTES['low_income * results'] : 0);
    const valued = schools.map(({ name, results, arts }, s) => {
      const mean = CITY_TASTES.distance * km(i, s) + perPoint * results + (arts ? CITY_TASTES.arts : 0);
      return { name, utility: mean + random.gumbel() };
    });
    valued.sort((a, b) => b.utility - a.utility);
    return valued.slice(0, LIST_LENGTH).map(({ name }, at) => ({ student, school: name, rank: at + 1 }));
  });

  const files = {
    'students.csv': csvOf(
      ['student', 'lat', 'lon', 'income', 'low_income', 'score', 'lottery'],
      students.map(({ id, lat, lon, income, poor, score }) => [
        id,
        lat,
        lon,
        income,
        Number(poor),
        score,
        1 + random.integer(1e9),
      ]),
    ),
    'schools.csv': csvOf(
      ['school', 'seats', 'lat', 'lon', 'results', 'arts'],
      schools.map(({ name, seats, lat, lon, results, arts }) => [name, seats, lat, lon, results, Number(arts)]),
    ),
    'choices.csv': csvOf(
      ['student', 'school', 'rank'],
      applications.map(({ student, school, rank }) => [student.id, school, rank]),
    ),
    'priorities.csv': csvOf(
      ['student', 'school', 'priority'],
      applications.map(({ student, school }) => [student.id, school, student.score]),
    ),
  };
  const model = 'Family preferences';
  const study = {
    title: 'Example city (synthetic)',
    synthetic: true,
    data: { students: 'students.csv', schools: 'schools.csv', choices: 'choices.csv', priorities: 'priorities.csv' },
    rules: { mechanism: 'deferred-acceptance' },
    models: [{ name: model, estimator: 'truth-telling', student: Object.keys(CITY_TASTES) }],
    groups: { 'Low income': 'low_income == 1', Others: 'not (low_income == 1)' },
    scenarios: [
      { name: 'Low income first', model, prioritise: 'Low income' },
      { name: 'A reserve', model, draws: 60, addRules: { reserves: [{ students: 'Low income', share: 0.3 }] } },
      { name: 'Two choices only', model, draws: 40, rules: { listLimit: 2 } },
    ],
    outcomes: { type: 'arts', peers: ['score'] },
  };
  return { files, study };
}
