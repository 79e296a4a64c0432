import { PLAIN_RULES } from '../admission/mechanisms/registry';
import { everyPair } from '../admission/rules/lists';
import { knownPopulation, simulatedRound, submittedIn } from '../behaviour/simulated-round';
import { positionInList, type Lists } from '../market/market';
import { normalCdf } from '../numerics/normal';
import { Random } from '../numerics/random';
import { csvOf, openMarket, type Example } from './example';

// The market of Fack, Grenet and He (2019), Appendix C.

const SEAT_SHARES = [0.1, 0.1, 0.05, 0.1, 0.3, 0.3];
const QUALITY = [0.28, 0.39, 0.68, 0.65, 0.47, 0.61];
const COUNT = SEAT_SHARES.length;
/** Makes every school better than none. */
const BASE_UTILITY = 10;
// The authors' replication files make this the correlation of the normals behind ability and priorities.
const CORRELATION = 0.7;

export const SIX_SCHOOL_TASTES = { school: [0, 0.5, 1, 1.5, 2, 2.5], 'ability * quality': 3, distance: -1 };

/** One market as its families see it. */
export interface Economy {
  /** Each family's acceptable schools, in true order. */
  lists: Lists;
  /** One value an application: the utility of that school, over having no place. */
  gain: Float64Array;
  /** One value an application: what the school ranks by, with no ties. */
  score: Float64Array;
  seats: Int32Array;
}

export interface District extends Economy {
  ability: Float64Array;
  /** One value an application. */
  distance: Float64Array;
}

export function drawDistrict(students: number, random: Random): District {
  const [gain, score, distance] = [0, 1, 2].map(() => new Float64Array(students * COUNT));
  const schools = new Int32Array(students * COUNT);
  const ability = new Float64Array(students).map((_, student) => {
    const common = Math.sqrt(CORRELATION) * random.normal();
    const uniform = (): number => normalCdf(common + Math.sqrt(1 - CORRELATION) * random.normal());
    const [radius, angle, own] = [Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform(), uniform()];
    const options = QUALITY.map((quality, school) => {
      const km = Math.sqrt(radius ** 2 + 0.25 - radius * Math.cos(angle - (2 * Math.PI * school) / COUNT));
      const { school: constants, distance: perKm, 'ability * quality': match } = SIX_SCHOOL_TASTES;
      return {
        school,
        km,
        utility: BASE_UTILITY + constants[school] + perKm * km + match * own * quality + random.gumbel(),
      };
    });
    options.sort((a, b) => b.utility - a.utility);
    options.forEach(({ school, km, utility }, k) => {
      const at = student * COUNT + k;
      [schools[at], gain[at], score[at], distance[at]] = [school, utility, uniform(), km];
    });
    return own;
  });
  const offsets = new Int32Array(students + 1).map((_, student) => student * COUNT);
  const seats = Int32Array.from(SEAT_SHARES, (share) => Math.round(share * students));
  return { lists: { offsets, schools }, gain, score, seats, ability, distance };
}

export function districtExample(
  played: District & { listed: Uint8Array; school: Int32Array },
  listLimit?: number,
): Example {
  const name = (school: number): string => (school < 0 ? '' : `School ${school + 1}`);
  const pairs = Array.from(played.lists.schools, (school, at) => [`S${Math.floor(at / COUNT) + 1}`, name(school)]);
  const rankOf = (at: number): number =>
    played.listed.subarray(at - (at % COUNT), at + 1).reduce((sum, one) => sum + one);
  const files = {
    'students.csv': csvOf(
      ['student', 'ability', 'assigned'],
      Array.from(played.ability, (ability, i) => [`S${i + 1}`, ability.toFixed(6), name(played.school[i])]),
    ),
    'schools.csv': csvOf(
      ['school', 'seats', 'quality'],
      QUALITY.map((quality, s) => [name(s), played.seats[s], quality]),
    ),
    'choices.csv': csvOf(
      ['student', 'school', 'rank'],
      pairs.flatMap((pair, at) => (played.listed[at] ? [[...pair, rankOf(at)]] : [])),
    ),
    'priorities.csv': csvOf(
      ['student', 'school', 'priority'],
      pairs.map((pair, at) => [...pair, played.score[at].toFixed(12)]),
    ),
    'pairs.csv': csvOf(
      ['student', 'school', 'distance'],
      pairs.map((pair, at) => [...pair, played.distance[at].toFixed(6)]),
    ),
  };
  const student = Object.keys(SIX_SCHOOL_TASTES);
  const study = {
    title: 'Six schools and short lists (synthetic)',
    synthetic: true,
    data: Object.fromEntries(Object.keys(files).map((file) => [file.replace('.csv', ''), file])),
    rules: { mechanism: 'deferred-acceptance', listLimit },
    models: [
      { name: 'Lists', estimator: 'truth-telling', student },
      { name: 'Placements', estimator: 'stability', student },
      { name: 'Both', estimator: 'undominated', student, instruments: ['ability', 'distance'] },
    ],
    groups: { 'Lower ability': 'ability < 0.5', 'Higher ability': 'ability >= 0.5' },
    scenarios: [{ name: 'Lower ability first', model: 'Both', prioritise: 'Lower ability' }],
  };
  return { files, study };
}

/** 1,500 students who may list four schools of six. */
export function sixSchoolsExample(): Example {
  const [students, listLimit] = [1500, 4];
  const district = drawDistrict(students, new Random(1, 'district'));
  const { lists, seats } = district;
  const bySchool = (values: Float64Array): Float64Array => {
    const own = new Float64Array(values.length);
    values.forEach((value, at) => (own[at - (at % COUNT) + lists.schools[at]] = value));
    return own;
  };
  const plain = openMarket(students, QUALITY.map(String), seats);
  const market = { ...plain, priorities: { ...everyPair(plain), values: bySchool(district.score), fromOrder: false } };
  const population = knownPopulation(market, {
    utilities: bySchool(district.gain),
    outside: new Float64Array(students),
  });
  const played = simulatedRound({ market, groups: {}, seed: 1 }, { ...PLAIN_RULES, listLimit }, population, {
    behaviour: 'adapt',
  });
  const submitted = submittedIn(played);
  const listed = Uint8Array.from(lists.schools, (school, at) =>
    Number(positionInList(submitted, Math.floor(at / COUNT), school) >= 0),
  );
  return districtExample({ ...district, listed, school: played.admitted.matching.school }, listLimit);
}
