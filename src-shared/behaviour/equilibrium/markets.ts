import { cumulativeOffers } from '../../admission/clearing/cumulative-offers';
import { applicationTo, countPlaced, leadOf } from '../../admission/clearing/order';
import { studentsPropose } from '../../admission/clearing/proposals';
import { PAID, type Contracts, type Matching, type Quota, type Round } from '../../admission/clearing/round';
import { arranged, mechanismOf, runMechanism } from '../../admission/mechanisms/registry';
import { UNPLACED } from '../../market/market';
import { keyedUniform, type Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { cutoffsOf, KEY, lotteryNeeded, openCutoffs, setKey, shut, type Kinds } from './cutoffs';
import { honestPlans, type Game, type Handicaps, type Plans } from './game';
import { clearPlain, isPlain } from './plain-markets';

/** A market that might have been: families drawn with replacement, each with a new lottery number. */
export interface Sample {
  students: Int32Array;
  lottery: Float64Array;
}

export interface Cleared {
  /** By kind and school. With paid seats, kind 0 is the normal seats and kind 1 the paid ones. */
  cutoffs: Float64Array;
  leftover: Int32Array;
}

/** Families come strongest first, which spares a sampled market most of its displacements. */
export function resample({ round, absent }: Game, markets: number, randomFor: (market: number) => Random): Sample[] {
  const { offsets } = round.lists;
  const present = Int32Array.from(round.lottery.keys()).filter((student) => !absent?.[student]);
  const strength = round.lottery.map(
    (_, student) => mean(round.priority.subarray(offsets[student], offsets[student + 1])) || 0,
  );
  const order = Int32Array.from(present.keys()).sort((a, b) => strength[present[b]] - strength[present[a]] || a - b);
  const count = present.length;
  return Array.from({ length: markets }, (_, market) => {
    const random = randomFor(market);
    const [copies, students, lottery] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
    for (let k = 0; k < count; k++) copies[random.integer(count)]++;
    for (let rank = 0, k = 0; rank < count; rank++)
      for (let copy = 0; copy < copies[order[rank]]; copy++) students[k++] = present[order[rank]];
    for (let k = 0; k < count; k++) lottery[k] = random.uniform();
    return { students, lottery };
  });
}

/** Where an offer stands among paid seats: by the usual lead, then by the higher fee. */
export function paidLead(lead: number, level: number, tiers: number): number {
  return lead * (tiers + 1) + tiers - level;
}

/** Clears sampled markets under some plans. Its buffers serve one market at a time. */
export class Markets {
  private readonly source: Int32Array;
  private readonly schools: Int32Array;
  private readonly priority: Float64Array;
  private honest?: Plans;

  constructor(
    private readonly game: Game,
    private readonly kinds: Kinds,
    private readonly handicaps: Handicaps,
    samples: Sample[],
    /** Each candidate's priority as schools read it, where the quick way of clearing applies. */
    private readonly plain = isPlain(game) && arranged(game.round, game.rules).priority,
  ) {
    const { offsets } = game.round.lists;
    const room = (sum: number, student: number): number => sum + offsets[student + 1] - offsets[student];
    const size = plain ? 0 : Math.max(...samples.map(({ students }) => students.reduce(room, 0)));
    [this.source, this.schools, this.priority] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  }

  clear(sample: Sample, plans: Plans): Cleared {
    if (this.plain) return clearPlain(this.game, this.plain, sample, plans, this.handicaps);
    const { rules } = this.game;
    const round = this.roundOf(sample, plans);
    const sorted = arranged(round, rules);
    const matching = mechanismOf(rules).arrange ? studentsPropose(sorted) : runMechanism(round, rules);
    return this.outcome(sorted, matching, this.handicaps.tier);
  }

  /** The market if lists had no limit, positions did not matter and all were honest. Offers are those of `plans`. */
  clearHonestly(sample: Sample, { level }: Plans): Cleared {
    const plans = { ...(this.honest ??= honestPlans(this.game.round.lists)), level };
    if (this.plain) return clearPlain(this.game, this.plain, sample, plans);
    const round = this.roundOf(sample, plans);
    const sorted = { ...round, priority: arranged(round, this.game.rules).priority };
    return this.outcome(sorted, round.paid ? cumulativeOffers(round, () => 0) : studentsPropose(sorted));
  }

  private outcome(round: Round, matching: Matching, bands?: Int32Array): Cleared {
    const placed = countPlaced(matching.school, round.seats.length);
    return {
      cutoffs: round.paid
        ? this.paidCutoffs(round, matching, bands)
        : cutoffsOf(round, matching.school, this.kinds.members),
      leftover: round.seats.map((seats, school) => seats - placed[school]),
    };
  }

  private roundOf({ students, lottery }: Sample, { length, picks, level }: Plans): Round {
    const all = this.game.round;
    const { source, schools, priority } = this;
    const first = all.lists.offsets;
    const offsets = new Int32Array(students.length + 1);
    let count = 0;
    for (let k = 0; k < students.length; k++) {
      const student = students[k];
      for (let slot = first[student], end = slot + length[student]; slot < end; slot++) source[count++] = picks[slot];
      const owed = all.guaranteed ? applicationTo(all.lists, student, all.guaranteed[student]) : -1;
      if (owed >= 0 && !source.subarray(offsets[k], count).includes(owed)) source[count++] = owed;
      offsets[k + 1] = count;
    }
    for (let at = 0; at < count; at++) {
      schools[at] = all.lists.schools[source[at]];
      priority[at] = all.priority[source[at]];
    }
    const flags = (from: Uint8Array, rows: Int32Array, size: number): Uint8Array => {
      const result = new Uint8Array(size);
      for (let at = 0; at < size; at++) result[at] = from[rows[at]];
      return result;
    };
    const quota = <Kind extends Quota>(one: Kind): Kind => ({ ...one, member: flags(one.member, source, count) });
    const { acceptable, prioritised, guaranteed, order, limits, paid } = all;
    const ownLottery = all.ownLottery && new Float64Array(count);
    for (let k = 0; ownLottery && k < students.length; k++)
      for (let at = offsets[k]; at < offsets[k + 1]; at++) ownLottery[at] = keyedUniform(lottery[k], schools[at]);
    return {
      lists: { offsets, schools: schools.subarray(0, count) },
      priority: priority.subarray(0, count),
      seats: all.seats,
      sorts: all.sorts,
      lottery,
      ownLottery,
      acceptable: acceptable && flags(acceptable, source, count),
      reservedOnly: all.reservedOnly && flags(all.reservedOnly, source, count),
      prioritised: prioritised && flags(prioritised, students, students.length),
      guaranteed: guaranteed && students.map((student) => guaranteed[student]),
      order: order && Float64Array.from(students, (student) => order[student]),
      limits: limits && { reserves: limits.reserves.map(quota), caps: limits.caps.map(quota), sites: limits.sites },
      // Fees are offers here. What a schedule would charge is worked out from the cutoffs.
      paid: paid && { seats: paid.seats, contracts: this.contracts(offsets, level) },
    };
  }

  private contracts(lists: Int32Array, level: Uint8Array): Contracts {
    const { fees, rules } = this.game;
    const tiers = fees?.tiers ?? [];
    const options = rules.paidSeats?.optionChoices ?? Infinity;
    const offsets = new Int32Array(lists.length);
    const size = lists[lists.length - 1] * (tiers.length + 1);
    const [application, fee] = [new Int32Array(size), new Float64Array(size)];
    let count = 0;
    for (let k = 0; k + 1 < lists.length; k++) {
      for (let at = lists[k]; at < lists[k + 1]; at++) {
        const reached = at - lists[k] < options ? level[this.source[at]] : 0;
        application[count++] = at;
        for (let tier = 0; tier < reached; tier++) [application[count], fee[count++]] = [at, tiers[tier]];
      }
      offsets[k + 1] = count;
    }
    return { offsets, application: application.subarray(0, count), fee: fee.subarray(0, count) };
  }

  private paidCutoffs(round: Round, { school, seat, fee }: Matching, bands?: Int32Array): Float64Array {
    const { seats, lists } = round;
    const tiers = this.game.fees?.tiers ?? [];
    const out = openCutoffs(2 * seats.length);
    const room = Int32Array.from([...seats.map((total, s) => total - round.paid!.seats[s]), ...round.paid!.seats]);
    for (let slot = 0; slot < room.length; slot++) shut(out, slot);
    for (let student = 0; student < school.length; student++) {
      if (school[student] === UNPLACED) continue;
      const at = applicationTo(lists, student, school[student]);
      const pays = seat?.[student] === PAID;
      const usual =
        leadOf(round, student, at) +
        2 * (bands?.[Math.min(at - lists.offsets[student], this.handicaps.length - 1)] ?? 0);
      const lead = pays ? paidLead(usual, tiers.indexOf(fee?.[student] ?? 0) + 1, tiers.length) : usual;
      const slot = school[student] + (pays ? seats.length : 0);
      room[slot]--;
      const number = round.ownLottery?.[at] ?? round.lottery[student];
      if (number > lotteryNeeded(out, slot, lead, round.priority[at])) setKey(out, slot, round, student, at, lead);
    }
    room.forEach((left, slot) => left > 0 && out.set(openCutoffs(1), KEY * slot));
    return out;
  }
}
