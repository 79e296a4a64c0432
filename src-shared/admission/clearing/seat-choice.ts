import { bySchoolOrder, GUARANTEED, ownersOf, tierOf } from './order';
import { OPEN, type Round, type SeatLimits } from './round';

export const REJECTED = -3;

const NO_LIMITS: SeatLimits = { reserves: [], caps: [] };

/** Which applications a site would keep, under reserves, caps and shared seats. A school on its own is a site too. */
export class SeatChoice {
  readonly owner: Int32Array;
  readonly siteOf: Int32Array;
  readonly siteCount: number;
  readonly order: (a: number, b: number) => number;
  private readonly limits: SeatLimits;
  /** Reserves by index, and OPEN, in the order that they are filled. */
  private readonly blocks: number[];

  constructor(private readonly round: Round) {
    this.limits = round.limits ?? NO_LIMITS;
    this.owner = ownersOf(round.lists);
    this.order = bySchoolOrder(round, this.owner);
    this.siteOf = this.limits.sites?.siteOf ?? round.seats.map((_, school) => school);
    this.siteCount = this.limits.sites?.seats.length ?? round.seats.length;
    const reserves = (afterOpen: boolean): number[] =>
      this.limits.reserves.flatMap((reserve, index) => (reserve.afterOpen === afterOpen ? [index] : []));
    this.blocks = [...reserves(false), OPEN, ...reserves(true)];
  }

  siteOfApplication(at: number): number {
    return this.siteOf[this.round.lists.schools[at]];
  }

  /** The seat that each of a site's applications gets, or REJECTED. They must be sorted by `order`. */
  choose(applications: number[]): number[] {
    const { sites } = this.limits;
    const { schools } = this.round.lists;
    if (!sites || applications.length === 0) return this.chooseAtSchool(applications);
    const seat = applications.map(() => REJECTED);
    for (const school of new Set(applications.map((at) => schools[at]))) {
      const own = [...applications.keys()].filter((k) => schools[applications[k]] === school);
      this.chooseAtSchool(own.map((k) => applications[k])).forEach((given, j) => (seat[own[j]] = given));
    }
    const kept = [...seat.keys()].filter((k) => seat[k] !== REJECTED);
    // When the site overflows, the latest tier gives way, and within it open seats before reserved ones.
    const weight = (k: number): number => 2 * this.tier(applications[k]) + Number(seat[k] === OPEN);
    kept.sort((a, b) => weight(a) - weight(b) || a - b);
    for (const k of kept.slice(sites.seats[this.siteOfApplication(applications[0])])) seat[k] = REJECTED;
    return seat;
  }

  private tier(at: number): number {
    return tierOf(this.round, this.owner[at], at);
  }

  /** Each tier takes its seats for good before the next is looked at, as in the rounds of immediate acceptance. */
  private chooseAtSchool(applications: number[]): number[] {
    const { reserves, caps } = this.limits;
    const school = this.round.lists.schools[applications[0]];
    const seat = applications.map(() => REJECTED);
    const capRoom = caps.map(({ seats }) => seats[school]);
    const reserved = reserves.map(({ seats }) => seats[school]);
    // The open seats come first here, so that a block's room is at its index plus one.
    const room = [reserved.reduce((left, seats) => left - seats, this.round.seats[school]), ...reserved];

    for (let from = 0, to = 0; from < applications.length; from = to) {
      const tier = this.tier(applications[from]);
      while (to < applications.length && this.tier(applications[to]) === tier) to++;
      const fill = (block: number, member: Uint8Array | undefined): void => {
        for (let k = from; k < to && room[block + 1] > 0; k++) {
          const at = applications[k];
          if (seat[k] !== REJECTED || (member ? member[at] === 0 : this.round.reservedOnly?.[at])) continue;
          if (tier !== GUARANTEED && caps.some((cap, c) => capRoom[c] <= 0 && cap.member[at])) continue;
          for (let c = 0; c < caps.length; c++) capRoom[c] -= caps[c].member[at];
          room[block + 1]--;
          seat[k] = member ? block : OPEN;
        }
      };
      for (const block of this.blocks) fill(block, block === OPEN ? undefined : reserves[block].member);
      reserves.forEach(({ hard }, block) => hard || fill(block, undefined));
      if (tier === GUARANTEED) reserves.forEach((_, block) => fill(block, undefined));
    }
    return seat;
  }
}
