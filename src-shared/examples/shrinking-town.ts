import { poissonVariate } from '../analyses/years/scores';
import { KM_PER_DEGREE } from '../market/distance';
import { Random } from '../numerics/random';
import { csvOf, type Example } from './example';

// A made-up town whose birth rate is falling, faster in the old centre than in the suburbs. One school closes, one
// changes its id and one opens, and a new estate is planned.

const AGE = 5;
const ROUNDS = [2022, 2023, 2024];
const LAST_YEAR = 2029;
const ARRIVAL = 0.9;
const LIMIT = 5;

/** Km east and north of the centre, the births of those who apply in the first round, and their yearly change. */
const AREAS = [
  { area: 'Old Town', x: 0, y: 0, births: 380, trend: -0.13 },
  { area: 'Harbour', x: -2.6, y: -1.4, births: 300, trend: -0.11 },
  { area: 'Hillside', x: -1.8, y: 2.2, births: 280, trend: -0.05 },
  { area: 'Mill Quarter', x: 0.6, y: -2.7, births: 280, trend: -0.05 },
  { area: 'Northfield', x: 1.4, y: 2.8, births: 250, trend: 0 },
  { area: 'Eastgate', x: 3.2, y: 0, births: 230, trend: 0.07 },
];
const NAMES = 'Alder Birch Cedar Elm Hazel Holly Larch Linden Maple Oak Pine Rowan Spruce Willow'.split(' ');

const located = ({ x, y }: { x: number; y: number }): number[] =>
  [45 + y / KM_PER_DEGREE, -30 + x / KM_PER_DEGREE / Math.SQRT1_2].map((degrees) => Number(degrees.toFixed(5)));

export function shrinkingTown(): Example {
  const random = new Random(1, 'shrinking town');
  const near = ({ x, y }: { x: number; y: number }): { x: number; y: number } => ({
    x: x + 0.7 * random.normal(),
    y: y + 0.7 * random.normal(),
  });
  const sites = NAMES.map((name, at) => ({
    id: `P${at + 1}`,
    name: `${name} School`,
    ...near(AREAS[at % AREAS.length]),
    appeal: 0.4 * random.normal(),
    seats: at % AREAS.length < 2 ? 135 : 115,
  }));
  const birthsOf = ({ births, trend }: (typeof AREAS)[number], year: number): number =>
    Math.round(births * (1 + trend) ** (year - ROUNDS[0]));
  const files: Example['files'] = {};
  for (const year of ROUNDS) {
    for (const site of sites) site.appeal += 0.1 * random.normal();
    if (year === 2023) sites[2].id = 'P30';
    const open = sites.filter(({ id }) => (id === 'P13' ? year < 2024 : id !== 'P14' || year > 2022));
    const pupils = AREAS.flatMap((area) =>
      Array.from({ length: poissonVariate(random, ARRIVAL * birthsOf(area, year)) }, () => {
        const home = near(area);
        const elsewhere = random.gumbel() - 4;
        const worth = open.map(({ x, y, appeal }) => appeal - Math.hypot(x - home.x, y - home.y) + random.gumbel());
        const list = [...open.keys()]
          .sort((a, b) => worth[b] - worth[a])
          .filter((school, k) => k === 0 || worth[school] > elsewhere);
        return {
          area: area.area,
          home,
          lowIncome: Number(random.uniform() < 0.3 - 0.04 * home.x),
          list: list.slice(0, LIMIT),
        };
      }),
    );
    const idOf = (pupil: number): string => `${year}-${pupil + 1}`;
    files[`pupils-${year}.csv`] = csvOf(
      ['student', 'area', 'lat', 'lon', 'low_income'],
      pupils.map(({ area, home, lowIncome }, at) => [idOf(at), area, ...located(home), lowIncome]),
    );
    files[`schools-${year}.csv`] = csvOf(
      ['school', 'name', 'seats', 'lat', 'lon'],
      open.map((site) => [site.id, site.name, site.seats, ...located(site)]),
    );
    files[`choices-${year}.csv`] = csvOf(
      ['student', 'school', 'rank'],
      pupils.flatMap(({ list }, at) => list.map((school, k) => [idOf(at), open[school].id, k + 1])),
    );
  }
  const years = Array.from({ length: LAST_YEAR - ROUNDS[0] + 1 }, (_, k) => ROUNDS[0] + k);
  files['births.csv'] = csvOf(
    ['year', 'area', 'births'],
    years.flatMap((year) => AREAS.map((area) => [year - AGE, area.area, birthsOf(area, year)])),
  );
  files['housing.csv'] = csvOf(
    ['year', 'area', 'homes', 'lat', 'lon'],
    [2026, 2027, 2028].map((year) => [year, 'East Meadows', 600, ...located({ x: 4.4, y: 1 })]),
  );
  const dataOf = (year: number): object => ({
    students: `pupils-${year}.csv`,
    schools: `schools-${year}.csv`,
    choices: `choices-${year}.csv`,
  });
  const model = 'What families value';
  return {
    files,
    study: {
      title: 'A town with fewer births (synthetic)',
      synthetic: true,
      year: 2024,
      data: dataOf(2024),
      rounds: { 2022: { data: dataOf(2022) }, 2023: { data: dataOf(2023) } },
      rules: {
        mechanism: 'deferred-acceptance',
        listLimit: LIMIT,
        priorities: [{ criteria: [{ by: 'distance', first: 'lowest' }] }],
      },
      groups: { 'Low income': 'low_income == 1' },
      models: [{ name: model, estimator: 'recommended', student: ['school', 'distance'] }],
      scenarios: [{ name: 'Close Alder School', model, close: ['P1'], draws: 100 }],
      backtests: [{ name: 'Two years ago', model, round: '2022', draws: 100 }],
      forecasts: [
        {
          name: 'The next five years',
          model,
          year: 2024,
          years: years.filter((year) => year > 2024),
          cohorts: 'births.csv',
          age: AGE,
          housing: 'housing.csv',
          pupilsPerHome: 0.05,
          seats: { year: LAST_YEAR, add: 60 },
          draws: 100,
        },
      ],
    },
  };
}
