import { normalCdf } from '../numerics/normal';
import { Random } from '../numerics/random';
import { csvOf, type Example } from './example';
import type { Beliefs } from './solvers/fgh/beliefs';
import { bestResponses, type Economy, type Frictions } from './solvers/fgh/best-response';
import { clearMarket, solveEquilibrium, type Equilibrium } from './solvers/fgh/equilibrium';

// The market of Fack, Grenet and He (2019), Appendix C.

const SEAT_SHARES = [0.1, 0.1, 0.05, 0.1, 0.3, 0.3];
const QUALITY = [0.28, 0.39, 0.68, 0.65, 0.47, 0.61];
const COUNT = SEAT_SHARES.length;
/** Makes every school better than none. */
const BASE_UTILITY = 10;
// The appendix leaves these two open, and the authors' replication files settle them: 0.7 is the correlation of the
// normals behind ability and priorities, and chances of admission are smoothed with a Cauchy error of this scale.
const CORRELATION = 0.7;
const BLUR = 0.0025;

export const SIX_SCHOOL_TASTES = { school: [0, 0.5, 1, 1.5, 2, 2.5], 'ability * quality': 3, distance: -1 };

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

export function districtEquilibrium(students: number, frictions: Frictions, markets: number, seed = 1): Equilibrium {
  const economies = Array.from({ length: markets }, (_, m) =>
    drawDistrict(students, new Random(seed, 'district beliefs', m)),
  );
  return solveEquilibrium(economies, frictions, BLUR);
}

/** A fresh district in which families respond to some beliefs. With none, they list every school truthfully. */
export function playDistrict(
  students: number,
  seed: number,
  play?: { beliefs: Beliefs; frictions: Frictions },
): District & ReturnType<typeof clearMarket> & { listed: Uint8Array } {
  const district = drawDistrict(students, new Random(seed, 'district'));
  const listed = play
    ? bestResponses(district, play.beliefs, play.frictions)
    : new Uint8Array(students * COUNT).fill(1);
  return { ...district, listed, ...clearMarket(district, listed) };
}

export function districtExample(played: ReturnType<typeof playDistrict>, listLimit?: number): Example {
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

/** 1,500 students who may list four schools of six. Beliefs come from few markets, so that it opens at once. */
export function sixSchoolsExample(): Example {
  const [students, frictions] = [1500, { listLimit: 4 }];
  const { beliefs } = districtEquilibrium(students, frictions, 32);
  return districtExample(playDistrict(students, 1, { beliefs, frictions }), frictions.listLimit);
}
