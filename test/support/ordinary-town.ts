// A synthetic town whose families follow rules of thumb, with the true effect of any policy. It imports nothing from
// the product: its random numbers, its admission round and its families are its own.

const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const average = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const KM_A_DEGREE = 111.195;
const NOWHERE = -1;

/** Marsaglia's xorshift128. */
function dice(seed) {
  let [x, y, z, w] = [123456789 ^ (seed * 2654435761), 362436069, 521288629, 88675123 + seed];
  const uniform = () => {
    const t = x ^ (x << 11);
    [x, y, z] = [y, z, w];
    w = w ^ (w >>> 19) ^ t ^ (t >>> 8);
    return ((w >>> 0) + 0.5) / 2 ** 32;
  };
  upTo(50).forEach(uniform);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.sin(2 * Math.PI * uniform());
  return { uniform, normal, gumbel: () => -Math.log(-Math.log(uniform())) };
}

/**
 * Homes cluster in a round town, and the poor live to the east. Utility is in km. `skip` and `pad` are the shares of
 * families who weigh their chances. `bilingual` is what a quarter of families would give for a bilingual school.
 * `shocks` is `gumbel`, or `normal` with the same spread. The last school has not opened yet.
 */
export function makeTown(settings) {
  const { seed = 1, pupils = 2000, schools = 20, room = 1.05, elsewhere = -1.5, skip = 0, pad = 0 } = settings;
  const { bilingual = 0, shocks = 'gumbel', ties = 'exam' } = settings;
  const { uniform, normal, gumbel } = dice(seed);
  const shock = shocks === 'gumbel' ? () => 1.2 * gumbel() : () => 0.69 + 1.54 * normal();
  const spot = (radius) => {
    const [r, angle] = [radius * uniform() ** 0.65, 2 * Math.PI * uniform()];
    return { x: r * Math.cos(angle), y: r * Math.sin(angle) };
  };
  const sizes = upTo(schools).map(() => 0.7 + 0.6 * uniform());
  const sites = sizes.map((size, j) => {
    const [at, twoLanguages] = [spot(4), Number(j % 6 === 1)];
    const appeal = 1.5 - 0.15 * at.x + 0.7 * normal() - 0.4 * bilingual * twoLanguages;
    return {
      id: `K${j}`,
      ...at,
      twoLanguages,
      appeal,
      seats: Math.round((room * pupils * size) / average(sizes) / schools),
    };
  });
  sites.push({ ...sites[1], id: 'Fresh', x: -1, y: 1.5, seats: 0 });
  const families = upTo(pupils).map(() => {
    const home = spot(4.5);
    const km = sites.map(({ x, y }) => Math.hypot(x - home.x, y - home.y));
    const [keen, habit] = [uniform() < 0.25, uniform()];
    return {
      ...home,
      km,
      nearest: km.indexOf(Math.min(...km.slice(0, schools))),
      poor: Number(uniform() < 0.3 + 0.05 * home.x),
      draw: uniform(),
      kind: habit < skip ? 'skip' : habit < skip + pad ? 'pad' : 'sincere',
      away: elsewhere + shock(),
      worth: sites.map((site, j) => site.appeal - km[j] + (keen ? bilingual * site.twoLanguages : 0) + shock()),
    };
  });
  return { sites, families, ties };
}

// A policy is any of { limit, radius, poorFirst, shut, fresh, grow }.
const seatsUnder = ({ sites }, { shut, fresh = 0, grow }) =>
  sites.map(({ id, seats }, j) => (j === shut ? 0 : id === 'Fresh' ? fresh : j === grow ? 2 * seats : seats));
const band = (family, j, { poorFirst }) => (poorFirst ? 2 * family.poor : 0) + Number(family.nearest === j);

/** Deferred acceptance, as the lowest cutoffs at which no school is over its seats. */
export function admit(town, policy, lists) {
  const seats = seatsUnder(town, policy);
  const cutoffs = seats.map((count) => (count > 0 ? 0 : Infinity));
  const standing = (i, j) => band(town.families[i], j, policy) + town.families[i].draw;
  for (;;) {
    const placed = lists.map((list, i) => list.find((j) => standing(i, j) >= cutoffs[j]) ?? NOWHERE);
    const queues = seats.map(() => []);
    placed.forEach((j, i) => queues[j]?.push(standing(i, j)));
    const over = upTo(seats.length).filter((j) => queues[j].length > seats[j]);
    if (over.length === 0) return { placed, cutoffs };
    for (const j of over) cutoffs[j] = queues[j].sort((a, b) => b - a)[seats[j] - 1];
  }
}

function listFor(family, wanted, chance, limit) {
  if (family.kind === 'sincere') return wanted.slice(0, limit);
  const possible = wanted.filter((j) => chance(j) > 0.05);
  const list = possible.slice(0, limit);
  const safe = possible.find((j) => chance(j) > 0.9);
  if (safe !== undefined && !list.includes(safe)) list[limit - 1] = safe;
  const longShots =
    family.kind === 'pad' ? wanted.filter((j) => !possible.includes(j)).slice(0, limit - list.length) : [];
  return wanted.filter((j) => list.includes(j) || longShots.includes(j));
}

/** Families judge their chances by the cutoffs of recent years, in which others did the same. */
export function playOut(town, policy) {
  const { limit = Infinity, radius = Infinity } = policy;
  const seats = seatsUnder(town, policy);
  const wanted = town.families.map(({ worth, away, km, nearest }) =>
    upTo(seats.length)
      .filter((j) => seats[j] > 0 && worth[j] > away && (km[j] < radius || j === nearest))
      .sort((a, b) => worth[b] - worth[a]),
  );
  let lists = wanted;
  let round = admit(town, policy, lists);
  let believed = round.cutoffs;
  for (let year = 1; year <= (town.families.some(({ kind }) => kind !== 'sincere') ? 12 : 1); year++) {
    lists = town.families.map((family, i) => {
      const margin = (j) => band(family, j, policy) - believed[j];
      const chance = (j) =>
        believed[j] < 0.02
          ? 1
          : town.ties === 'lottery'
            ? margin(j) + 1
            : 1 / (1 + Math.exp(-(margin(j) + family.draw) / 0.03));
      return listFor(family, wanted[i], chance, limit);
    });
    round = admit(town, policy, lists);
    believed = believed.map((cutoff, j) =>
      cutoff === Infinity ? cutoff : cutoff + (round.cutoffs[j] - cutoff) / (1 + year / 3),
    );
  }
  return { lists, placed: round.placed };
}

function trueEffect({ families }, before, after) {
  const worth = (i, j) => (j === NOWHERE ? families[i].away : families[i].worth[j]);
  const over = (members) => {
    const gains = members.map((i) => worth(i, after[i]) - worth(i, before[i]));
    return {
      welfare: average(gains),
      winners: average(gains.map((gain) => gain > 0)),
      losers: average(gains.map((gain) => gain < 0)),
      unplaced: average(members.map((i) => (after[i] === NOWHERE) - (before[i] === NOWHERE))),
    };
  };
  const all = upTo(families.length);
  return { all: over(all), poor: over(all.filter((i) => families[i].poor)) };
}

const csv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row.join(',')}\n`).join('');
const located = ({ x, y }) => ({
  lat: Number((y / KM_A_DEGREE).toFixed(7)),
  lon: Number((30 + x / KM_A_DEGREE).toFixed(7)),
});

function rulesFor(town, { limit, radius }) {
  return {
    mechanism: 'deferred-acceptance',
    listLimit: limit ?? null,
    priorities: [{ criteria: [{ by: 'nearest == school' }, ...(town.ties === 'exam' ? [{ by: 'exam' }] : [])] }],
    eligibility: radius ? [{ students: `distance < ${radius} or nearest == school` }] : null,
  };
}

/**
 * A town as files and a study, with the truth of each of its `changes`. With `lists: false` only placements are known,
 * and `moved` is the share of addresses that are 300 km out.
 */
export function townCase({ today = {}, changes = {}, lists: known = true, moved = 0, ...settings }, model = {}) {
  const town = makeTown(settings);
  const { sites, families, ties } = town;
  const { lists, placed } = playOut(town, today);
  const tables = {
    students: families.map((family, i) => ({
      student: `F${i}`,
      ...located({ x: family.x, y: family.y + (i < moved * families.length ? 300 : 0) }),
      poor: family.poor,
      nearest: sites[family.nearest].id,
      ...(ties === 'exam' ? { exam: family.draw } : { lottery: 1 - family.draw }),
      assigned: sites[placed[i]]?.id ?? '',
    })),
    schools: sites.slice(0, -1).map((site) => ({ school: site.id, seats: site.seats, ...located(site) })),
    ...(known && {
      choices: lists.flatMap((list, i) => list.map((j, k) => ({ student: `F${i}`, school: sites[j].id, rank: k + 1 }))),
    }),
  };
  const scenarios = Object.entries(changes).map(([name, { poorFirst, shut, fresh, grow, ...rules }]) => ({
    name,
    model: 'model',
    draws: 40,
    rules: rulesFor(town, { ...today, ...rules }),
    ...(poorFirst && { prioritise: 'poor' }),
    ...(shut !== undefined && { close: [sites[shut].id] }),
    ...(grow !== undefined && { seats: { [sites[grow].id]: 2 * sites[grow].seats } }),
    ...(fresh && { open: [{ school: 'Fresh', like: 'K1', seats: fresh, ...located(sites.at(-1)) }] }),
  }));
  const names = Object.keys(tables);
  return {
    town,
    tables: Object.fromEntries(names.map((name) => [name, csv(tables[name])])),
    files: Object.fromEntries(names.map((name) => [`${name}.csv`, csv(tables[name])])),
    study: {
      synthetic: true,
      data: Object.fromEntries(names.map((name) => [name, `${name}.csv`])),
      rules: rulesFor(town, today),
      groups: { poor: 'poor == 1' },
      models: [{ name: 'model', estimator: 'recommended', student: ['school', 'distance'], ...model }],
      scenarios,
    },
    truth: Object.fromEntries(
      Object.entries(changes).map(([name, change]) => [
        name,
        trueEffect(town, placed, playOut(town, { ...today, ...change }).placed),
      ]),
    ),
  };
}

/** Beyond a quarter of the truth, a figure may be off by this much and still be right. */
const ALLOWANCE = { welfare: 0.03, winners: 0.015, losers: 0.015, unplaced: 0.0075 };

/** Each figure of a scenario's result beside its truth. The poor are scored where the policy is for them. */
export function scored(truth, { name, spec, groups }) {
  return (spec.prioritise ? ['all', 'poor'] : ['all']).flatMap((group) =>
    Object.entries(truth[name][group]).map(([measure, value]) => {
      const { mean, low, high } = groups[group][measure]?.change ?? groups[group][measure] ?? {};
      return {
        label: `${name}, ${group}, ${measure}`,
        measure,
        truth: value,
        mean,
        width: high - low,
        right: Math.abs(mean - value) <= Math.abs(value) / 4 + ALLOWANCE[measure],
        covered: low - 1e-9 <= value && value <= high + 1e-9,
      };
    }),
  );
}
