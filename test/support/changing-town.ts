// Several rounds of one ordinary town. Like that town, it imports nothing from the product.
import { makeTown, playOut } from './ordinary-town';

const KM_A_DEGREE = 111.195;
const POOL = 24_000;

export const csv = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row.join(',')}\n`).join('');
export const located = ({ x, y }) => ({
  lat: Number((y / KM_A_DEGREE).toFixed(7)),
  lon: Number((30 + x / KM_A_DEGREE).toFixed(7)),
});
export const areaOf = ({ x, y }) => `${y > 0 ? 'North' : 'South'}-${x > 0 ? 'east' : 'west'}`;

/** `round(n, change)` is a year with families whom no other `n` has, for n from 0 to 3. */
export function changingTown({ pupils = 1200, schools = 12, limit, ...settings } = {}) {
  const town = makeTown({ ...settings, schools, pupils: POOL, room: (1.05 * pupils) / POOL });

  /** `lives` says who is there at all, and `sizes` gives the applicants of each area. `policy` is the ordinary town's. */
  function round(n, { lives = () => true, sizes, policy = {}, rename = {}, more = {} } = {}) {
    const pool = town.families.filter((family, i) => i % 4 === n && lives(family, i >> 2));
    const families = sizes
      ? Object.entries(sizes).flatMap(([area, size]) => pool.filter((one) => areaOf(one) === area).slice(0, size))
      : pool.slice(0, pupils);
    const sites = town.sites.map((site) => ({ ...site, seats: site.seats + (more[site.id] ?? 0) }));
    const { lists, placed } = playOut({ ...town, sites, families }, { limit, ...policy });
    const ids = town.sites.map(({ id }) => rename[id] ?? id);
    const open = sites
      .map((site, j) => ({ ...site, j, seats: site.id === 'Fresh' ? (policy.fresh ?? 0) : site.seats }))
      .filter(({ j, seats }) => seats > 0 && j !== policy.shut);
    const tables = {
      students: families.map((one, i) => ({
        student: `F${n}-${i}`,
        ...located(one),
        area: areaOf(one),
        poor: one.poor,
        nearest: ids[one.nearest],
        exam: one.draw,
      })),
      schools: open.map((site) => ({
        school: ids[site.j],
        name: `School ${site.id}`,
        seats: site.seats,
        ...located(site),
      })),
      choices: lists.flatMap((list, i) => list.map((j, k) => ({ student: `F${n}-${i}`, school: ids[j], rank: k + 1 }))),
    };
    const count = (chosen) =>
      Object.fromEntries(open.map(({ j }) => [ids[j], chosen.filter((one) => one === j).length]));
    return {
      tables,
      files: Object.fromEntries(Object.entries(tables).map(([name, rows]) => [`${name}${n}.csv`, csv(rows)])),
      data: Object.fromEntries(Object.keys(tables).map((name) => [name, `${name}${n}.csv`])),
      truth: {
        placed: placed.map((j) => ids[j] ?? ''),
        firstChoices: count(lists.map(([first]) => first)),
        intake: count(placed),
        unplaced: placed.filter((j) => j < 0).length,
      },
    };
  }

  const first = round(0);
  const study = {
    synthetic: true,
    data: first.data,
    rules: {
      mechanism: 'deferred-acceptance',
      listLimit: limit ?? null,
      priorities: [{ criteria: [{ by: 'nearest == school' }, { by: 'exam' }] }],
    },
    groups: { poor: 'poor == 1' },
    models: [{ name: 'm', estimator: 'recommended', student: ['school', 'distance'] }],
  };
  /** A backtest of each of some later rounds, under its name. */
  const backtesting = (later, draws = 40) => ({
    files: Object.assign({}, first.files, ...Object.values(later).map(({ files }) => files)),
    study: {
      ...study,
      rounds: Object.fromEntries(Object.entries(later).map(([name, { data }]) => [name, { data }])),
      backtests: Object.keys(later).map((name) => ({ name, model: 'm', round: name, draws })),
    },
  });
  return { town, round, first, study, backtesting };
}

/** Two in three families of the west have gone. */
export const HOMES_SHIFT = { lives: ({ x }, i) => x > 0 || i % 3 === 0 };

/** The most wanted school closes, and a new one opens. */
export function menuChange({ town, first }) {
  const counts = Object.values(first.truth.firstChoices);
  const shut = counts.indexOf(Math.max(...counts));
  return { policy: { shut, fresh: town.sites[shut].seats } };
}

export const meanMiss = (schools, truth, of) =>
  schools.reduce((sum, one) => sum + Math.abs(of(one) - truth[one.school]), 0) / schools.length;
