import { arranged } from '../../admission/mechanisms/registry';
import { KEY, lotteryNeeded, type Kinds } from './cutoffs';
import type { Game, Handicaps } from './game';
import { paidLead, type Cleared } from './markets';

export const NEVER = 0;
export const SOMETIMES = 1;
export const ALWAYS = 2;

/** What families believe: the cutoffs of some simulated markets, kept whole because they move together. */
export class Chances {
  readonly markets: number;
  /** Positions on a list share a stage while moving down changes no chance. */
  readonly stageOf: Int32Array;
  /** By kind, school and market, so that one school's cutoffs lie together. */
  private readonly cutoffs: Float64Array;
  /** For each kind and school, the slots of its hardest and its easiest market. */
  private readonly hardest: Int32Array;
  private readonly easiest: Int32Array;

  constructor(
    private readonly game: Game,
    private readonly kinds: Kinds,
    private readonly handicaps: Handicaps,
    cleared: Cleared[],
    /** One value a candidate, as the mechanism's schools read it. */
    private readonly priority: Float64Array = arranged(game.round, game.rules).priority,
  ) {
    const markets = (this.markets = cleared.length);
    const slots = cleared[0].cutoffs.length / KEY;
    const all = (this.cutoffs = new Float64Array(KEY * slots * markets));
    this.hardest = new Int32Array(slots).map((_, slot) => slot * markets);
    this.easiest = this.hardest.slice();
    const easier = (a: number, b: number): boolean =>
      all[KEY * a + 2] > lotteryNeeded(all, b, all[KEY * a], all[KEY * a + 1]);
    for (let slot = 0; slot < slots; slot++) {
      for (let market = 0, at = slot * markets; market < markets; market++, at++) {
        for (let part = 0; part < KEY; part++) all[KEY * at + part] = cleared[market].cutoffs[KEY * slot + part];
        if (easier(at, this.easiest[slot])) this.easiest[slot] = at;
        if (easier(this.hardest[slot], at)) this.hardest[slot] = at;
      }
    }
    this.stageOf = this.stages(slots);
  }

  private stages(slots: number): Int32Array {
    const { length, tier, delay } = this.handicaps;
    const { round, rules } = this.game;
    const starts = new Int32Array(length + 1);
    for (let slot = 0; slot < slots; slot++) {
      const first = (slot % round.seats.length) * length;
      let [lastLead, lastNumber] = [-Infinity, -Infinity];
      for (let at = slot * this.markets; at < (slot + 1) * this.markets; at++) {
        if (!Number.isFinite(this.cutoffs[KEY * at])) continue;
        lastLead = Math.max(lastLead, this.cutoffs[KEY * at]);
        if (Number.isFinite(this.cutoffs[KEY * at + 2])) lastNumber = Math.max(lastNumber, this.cutoffs[KEY * at + 2]);
      }
      for (let p = 1, at = first + 1; p < length; p++, at++) {
        if (tier[at] !== tier[at - 1] && 2 * tier[at - 1] - 1 <= lastLead) starts[p] = 1;
        if (delay[at] !== delay[at - 1] && delay[at - 1] <= lastNumber) starts[p] = 1;
      }
    }
    if (round.paid && rules.paidSeats?.optionChoices) starts[Math.min(length, rules.paidSeats.optionChoices)] = 1;
    for (let p = 1; p <= length; p++) starts[p] += starts[p - 1];
    return starts;
  }

  /**
   * A candidate's chance at a position, in each market: the share of lottery numbers that would do. `chances` is
   * written from `to` on, unless the answer is NEVER or ALWAYS. With paid seats, `fees` gets the fee to expect.
   */
  fill(
    student: number,
    candidate: number,
    position: number,
    level: number,
    chances: Float64Array,
    fees: Float64Array,
    to: number,
  ): number {
    const { round } = this.game;
    if (round.acceptable?.[candidate] === 0) return NEVER;
    const { cutoffs, markets, handicaps } = this;
    const school = round.lists.schools[candidate];
    const handicap = school * handicaps.length + position;
    const lead = 2 * handicaps.tier[handicap] - (round.prioritised ? round.prioritised[student] : 0);
    const [priority, delay] = [this.priority[candidate], handicaps.delay[handicap]];
    const slot = this.kinds.of[candidate] * round.seats.length + school;
    if (lotteryNeeded(cutoffs, this.hardest[slot], lead, priority) - delay >= 1) return ALWAYS;
    if (!round.paid && lotteryNeeded(cutoffs, this.easiest[slot], lead, priority) <= delay) return NEVER;
    for (let market = 0; market < markets; market++) {
      const needed = lotteryNeeded(cutoffs, slot * markets + market, lead, priority) - delay;
      chances[to + market] = needed <= 0 ? 0 : needed >= 1 ? 1 : needed;
    }
    if (!round.paid) return SOMETIMES;
    const offered = position < (this.game.rules.paidSeats?.optionChoices ?? Infinity) ? level : 0;
    return this.addPaidSeats(school, lead, priority, offered, chances.subarray(to, to + markets), fees.subarray(to));
  }

  private addPaidSeats(
    school: number,
    lead: number,
    priority: number,
    level: number,
    chances: Float64Array,
    fees: Float64Array,
  ): number {
    const { cutoffs, markets } = this;
    const { round } = this.game;
    const tiers = this.game.fees?.tiers ?? [];
    const schedule = round.paid?.schedule;
    let state = NEVER;
    for (let market = 0; market < markets; market++) {
      let paid = 0;
      for (let offer = 0; offer <= level && chances[market] < 1; offer++) {
        const slot = (round.seats.length + school) * markets + market;
        const chance = Math.min(1, lotteryNeeded(cutoffs, slot, paidLead(lead, offer, tiers.length), priority));
        if (chance <= chances[market]) continue;
        const steps =
          schedule && Math.ceil((cutoffs[KEY * (school * markets + market) + 1] - priority) / schedule.step - 1e-9);
        const fee = schedule
          ? schedule.fees[Math.min(Math.max(Number.isFinite(steps) ? steps! : 1, 1), schedule.fees.length) - 1]
          : tiers[offer - 1];
        if (offer > 0) paid += (chance - chances[market]) * fee;
        chances[market] = chance;
      }
      fees[market] = paid > 0 ? paid / chances[market] : 0;
      if (chances[market] > 0) state = SOMETIMES;
    }
    return state;
  }
}
