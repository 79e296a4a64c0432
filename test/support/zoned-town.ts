import { openCatchments } from '@main/import/catchments/zones';
import { boundaryProblem, searchBoundaries } from '@shared/analyses/boundaries/search';
import { districtingOf } from '@shared/market/catchments/tally';
import { logistic } from '@shared/numerics/grouped-logit';
import { Random } from '@shared/numerics/random';
import { replayOf } from './rounds';
import { marketOf } from './studies';
import { range } from './tiny-markets';
export const SIDE = 0.01;

export const square = (column, row, side = SIDE) =>
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => [(column + x) * side, (row + y) * side]);

export const geoJson = (features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([properties, ...coordinates]) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Polygon', coordinates },
    })),
  });

const csv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n');

/** A grid of square areas, each in the catchment of its nearest school. The west is poorer. */
export function zonedTown({ columns = 6, rows = 4, schools: count = 4, pupils: size = 400, seed = 1 } = {}) {
  const random = new Random(seed, 'zoned town');
  const cells = range(columns * rows).map((at) => ({
    area: `A${at}`,
    x: at % columns,
    y: Math.floor(at / columns),
    weight: 0.3 + random.uniform(),
  }));
  const sites = cells
    .map((cell) => [random.uniform(), cell])
    .sort(([a], [b]) => a - b)
    .slice(0, count)
    .map(([, cell]) => cell);
  const schools = sites.map(({ x, y }, at) => ({
    school: `S${at}`,
    name: `School ${at} Primary`,
    seats: Math.ceil(((0.8 + 0.6 * random.uniform()) * size) / count),
    lon: (x + 0.5) * SIDE,
    lat: (y + 0.5) * SIDE,
  }));
  const away = (a, b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
  const areas = cells.map((cell) => ({
    ...cell,
    school: `S${range(count).sort((a, b) => away(cell, sites[a]) - away(cell, sites[b]))[0]}`,
  }));
  const total = cells.reduce((sum, { weight }) => sum + weight, 0);
  const pupils = range(size).map((at) => {
    let rest = random.uniform() * total;
    const { area, x, y } = cells.find(({ weight }) => (rest -= weight) <= 0);
    const [lon, lat] = [x, y].map((edge) => Number(((edge + 0.05 + 0.9 * random.uniform()) * SIDE).toFixed(6)));
    return { student: `P${at}`, area, lon, lat, poor: Number(random.uniform() > (x + 1) / (columns + 1)) };
  });
  const lists = pupils.map(({ lon, lat }) =>
    schools
      .map((one, at) => [(at % 2) + random.gumbel() - Math.hypot(one.lon - lon, one.lat - lat) / SIDE / 2, one.school])
      .sort(([a], [b]) => b - a)
      .slice(0, 3)
      .map(([, school]) => school),
  );
  const files = {
    'students.csv': csv(pupils),
    'schools.csv': csv(schools),
    'choices.csv': csv(
      lists.flatMap((list, at) => list.map((school, k) => ({ student: `P${at}`, school, rank: k + 1 }))),
    ),
    'zones.geojson': geoJson(areas.map(({ area, school, x, y }) => [{ area, school }, square(x, y)])),
  };
  const data = { students: 'students.csv', schools: 'schools.csv', choices: 'choices.csv' };
  const rules = {
    mechanism: 'deferred-acceptance',
    lotteryNumbers: 'by-id',
    catchments: { file: 'zones.geojson', school: 'school' },
    priorities: [{ criteria: [{ by: 'catchment == school' }] }],
  };
  return {
    areas,
    schools,
    pupils,
    lists,
    files,
    study: { data, rules, groups: { poor: 'poor == 1' } },
    market: () => marketOf(data, files),
    /** With the outlines read in. */
    rules: () => ({
      ...rules,
      catchments: openCatchments('zones.geojson', Buffer.from(files['zones.geojson'])).read(rules.catchments),
    }),
  };
}

/** The town after its round, in which families answer by known chances. */
export function answeredTown(settings, answerSeed = 1) {
  const town = zonedTown(settings);
  const { schoolOf } = replayOf(town.market(), { lotteryNumbers: 'by-id' });
  const [appeal, random] = [new Random(settings?.seed ?? 1, 'appeal'), new Random(answerSeed, 'answers')];
  const effects = Object.fromEntries(town.schools.map(({ school }) => [school, 0.4 * appeal.normal()]));
  const declines = (at, school) =>
    logistic(-1.5 + [0, 1, 1.5][town.lists[at].indexOf(school)] - 0.7 * town.pupils[at].poor + effects[school]);
  const pupils = town.pupils.map((pupil, at) => {
    const assigned = schoolOf[pupil.student];
    const [stays, leaves] = [assigned && random.uniform() > declines(at, assigned), random.uniform() < 0.4];
    return {
      ...pupil,
      assigned,
      enrolled: stays ? assigned : leaves ? '' : town.lists[at].find((one) => one !== assigned),
    };
  });
  const files = { ...town.files, 'students.csv': csv(pupils) };
  return { ...town, pupils, files, declines, market: () => marketOf(town.study.data, files) };
}

/** The least of each figure over every map that keeps the limits, by listing them all. It shares no code with the search. */
export function exactBest(town, mostMoved) {
  const { areas, schools, pupils } = town;
  const km = (a, b) => {
    const rad = Math.PI / 180;
    const h =
      Math.sin(((a.lat - b.lat) * rad) / 2) ** 2 +
      Math.cos(a.lat * rad) * Math.cos(b.lat * rad) * Math.sin(((a.lon - b.lon) * rad) / 2) ** 2;
    return 2 * 6371.0088 * Math.asin(Math.sqrt(h));
  };
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const own = areas.map(({ area, school, x, y }) => {
    const living = pupils.filter((one) => one.area === area);
    const today = Number(school.slice(1));
    const fixed = Math.floor(schools[today].lon / SIDE) === x && Math.floor(schools[today].lat / SIDE) === y;
    return {
      x,
      y,
      today,
      fixed,
      all: living.length,
      poor: sum(living.map((one) => one.poor)),
      km: schools.map((to) => sum(living.map((one) => km(one, to)))),
    };
  });
  const [seats, poor] = [sum(schools.map((one) => one.seats)), sum(own.map((one) => one.poor))];
  const figures = (map) => {
    const at = (key) => schools.map((_, school) => sum(own.map((one, k) => (map[k] === school ? one[key] : 0))));
    const [all, members] = [at('all'), at('poor')];
    return [
      sum(all.map((count, s) => Math.abs(count / pupils.length - schools[s].seats / seats))) / 2,
      sum(all.map((count, s) => Math.abs(members[s] / poor - (count - members[s]) / (pupils.length - poor)))) / 2,
      sum(own.map((one, k) => one.km[map[k]])) / pupils.length,
    ];
  };
  const beside = own.map((a) =>
    range(own.length).filter((k) => Math.abs(a.x - own[k].x) + Math.abs(a.y - own[k].y) === 1),
  );
  const isWhole = (map) => {
    const reached = new Set(range(own.length).filter((k) => own[k].fixed));
    for (const k of reached) for (const other of beside[k]) if (map[other] === map[k]) reached.add(other);
    return reached.size === own.length;
  };
  const moved = (map) => sum(map.map((school, k) => (school === own[k].today ? 0 : own[k].all)));
  const today = figures(own.map((one) => one.today));
  const allowed = (map) => moved(map) <= mostMoved && isWhole(map) && figures(map)[0] <= today[0] + 1e-9;
  let best = today;
  const extend = (map) => {
    // An area whose neighbours are all settled, and all another school's, is cut off.
    const isCutOff = (k) => !own[k].fixed && beside[k].every((other) => other < map.length && map[other] !== map[k]);
    if (moved(map) > mostMoved || map.some((_, k) => isCutOff(k))) return;
    const next = own[map.length];
    if (next) for (const school of next.fixed ? [next.today] : schools.keys()) extend([...map, school]);
    else if (allowed(map)) best = figures(map).map((value, aim) => Math.min(value, best[aim]));
  };
  return { today, figures, allowed, best: () => (extend([]), best) };
}

/** The search's map for each aim. */
export function searched(town, mostMoved) {
  const problem = boundaryProblem(
    districtingOf(town.market(), town.rules().catchments, town.study.groups),
    mostMoved,
    0,
  );
  return range(3).map((aim) => searchBoundaries(problem, { weights: range(3).map((k) => Number(k === aim)), seed: 1 }));
}
