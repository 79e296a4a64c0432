import { compileTerm } from '../../market/formula/terms';
import { choiceSetOf, UNPLACED, type Market } from '../../market/market';
import { Random } from '../../numerics/random';
import { applicationTo, countPlaced } from '../clearing/order';
import type { Matching, Round } from '../clearing/round';
import type { Rules } from '../rules-spec';
import { meetsRequirements, type Requirement } from './eligibility';
import { overChoiceSets } from './formulas';
import { streamOf } from './lottery-by-id';
import type { SeatPlan } from './seat-limits';

export type Fallback = (
  round: Round,
  matching: Matching,
  plan: SeatPlan | undefined,
  draw: number,
  absent?: Uint8Array,
) => Int32Array;

/** The seats still free at each school, and who may take them. */
class FreeSeats {
  private readonly free: Int32Array;
  private readonly siteRoom?: Int32Array;
  /** Caps, and hard reserves with seats left. */
  private readonly quotas: { isCap: boolean; room: Int32Array; member(student: number): Float64Array }[];

  constructor(
    market: Market,
    round: Round,
    { school, seat }: Matching,
    private readonly plan?: SeatPlan,
  ) {
    const placed = countPlaced(school, round.seats.length);
    this.free = round.seats.map((seats, s) => seats - placed[s]);
    const siteRoom = (this.siteRoom = plan?.sites?.seats.slice());
    if (siteRoom) plan?.sites?.siteOf.forEach((site, s) => (siteRoom[site] -= placed[s]));
    const roomAfter = (seats: Int32Array, uses: (student: number) => unknown): Int32Array => {
      const used = countPlaced(
        school.map((s, student) => (s !== UNPLACED && uses(student) ? s : UNPLACED)),
        seats.length,
      );
      return seats.map((count, s) => count - used[s]);
    };
    const caps = (plan?.caps ?? []).map(({ seats, formula }, c) => ({
      isCap: true,
      room: roomAfter(
        seats,
        (student) => round.limits?.caps[c].member[applicationTo(round.lists, student, school[student])],
      ),
      member: overChoiceSets(market, formula),
    }));
    const reserves = (plan?.reserves ?? []).flatMap(({ hard, seats, formula }, r) =>
      hard
        ? {
            isCap: false,
            room: roomAfter(seats, (student) => seat?.[student] === r),
            member: overChoiceSets(market, formula),
          }
        : [],
    );
    this.quotas = [...caps, ...reserves];
  }

  /** For one student: how many seats are open to them at a school, and a way to take one. Valid until the next call. */
  to(student: number): {
    count(position: number, school: number): number;
    take(position: number, school: number): void;
  } {
    const { free, siteRoom, quotas } = this;
    const members = quotas.map((quota) => quota.member(student));
    const siteOf = (school: number): number => this.plan?.sites?.siteOf[school] ?? 0;
    return {
      count(position, school) {
        let count = free[school];
        if (count <= 0) return 0;
        let most = siteRoom?.[siteOf(school)] ?? count;
        quotas.forEach(({ isCap, room }, q) => {
          if (isCap && members[q][position] === 1) most = Math.min(most, room[school]);
          if (!isCap && members[q][position] !== 1) count -= room[school];
        });
        return Math.min(count, most);
      },
      take(position, school) {
        free[school]--;
        if (siteRoom) siteRoom[siteOf(school)]--;
        const own = quotas.filter((_, q) => members[q][position] === 1);
        const reserve = own.find(({ isCap, room }) => !isCap && room[school] > 0);
        for (const quota of own) if (quota.isCap || quota === reserve) quota.room[school]--;
      },
    };
  }
}

/** The unplaced, in lottery order, get the nearest school with room, or one drawn in proportion to its free seats. */
export function fallbackUnder(
  market: Market,
  kind: NonNullable<Rules['fallback']>,
  requirements: Requirement[],
  seed: number,
  byId = false,
): Fallback {
  const distance = kind === 'nearest' ? compileTerm(market, 'distance') : undefined;
  const meets = meetsRequirements(market, requirements);

  return (round, matching, plan, draw, absent) => {
    const school = matching.school.slice();
    const seats = new FreeSeats(market, round, matching, plan);
    const unplaced = [...school.keys()].filter((student) => school[student] === UNPLACED && !absent?.[student]);
    for (const student of unplaced.sort((a, b) => round.lottery[a] - round.lottery[b])) {
      const [schools, open, eligible] = [choiceSetOf(market, student), seats.to(student), meets(student)];
      const km = distance?.value(student);
      const random = byId
        ? streamOf(seed, 'fallback', draw, round.lottery[student])
        : new Random(seed, 'fallback', draw, student);
      let [best, least] = [-1, Infinity];
      for (let k = 0; k < schools.length; k++) {
        // Drawn for every school, so that two regimes with the same free seats make the same pick.
        const wait = km ? 0 : random.exponential();
        const count = open.count(k, schools[k]);
        if (count <= 0 || !eligible(k, schools[k])) continue;
        if (round.acceptable?.[applicationTo(round.lists, student, schools[k])] === 0) continue;
        if (distance && Number.isNaN(km?.[k])) throw distance.invalid(student, k);
        const cost = km ? km[k] : wait / count;
        if (cost < least) [best, least] = [k, cost];
      }
      if (best < 0) continue;
      school[student] = schools[best];
      open.take(best, schools[best]);
    }
    return school;
  };
}
