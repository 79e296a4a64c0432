import {
  applicationTo,
  countPlaced,
  lastPlaced,
  leadOf,
  lotteryOf,
  outranks,
  tierOf,
} from '../../admission/clearing/order';
import type { Quota, Round, SeatLimits } from '../../admission/clearing/round';
import { REJECTED, SeatChoice } from '../../admission/clearing/seat-choice';

/** A cutoff is a place in a school's order: a lead (lowest first), a priority (highest first) and a lottery number. */
export const KEY = 3;
const ANYONE = Infinity;
const NOBODY = -Infinity;

/** Applications that belong to the same reserves and caps face the same cutoffs, and are of one kind. */
export interface Kinds {
  /** One value an application. */
  of: Int32Array;
  /** For each kind, whether it belongs to each reserve, and then each cap. */
  members: number[][];
}

export function kindsOf({ lists, limits }: Round): Kinds {
  const quotas: Quota[] = [...(limits?.reserves ?? []), ...(limits?.caps ?? [])];
  const of = new Int32Array(lists.schools.length);
  if (quotas.length === 0) return { of, members: [[]] };
  const kinds = new Map<number, number>();
  const members: number[][] = [];
  for (let at = 0; at < of.length; at++) {
    let mask = 0;
    for (const { member } of quotas) mask = 2 * mask + member[at];
    if (!kinds.has(mask)) kinds.set(mask, members.push(quotas.map(({ member }) => member[at])) - 1);
    of[at] = kinds.get(mask)!;
  }
  return { of, members };
}

/** Writes the cutoff that an application just meets. */
export function setKey(
  out: Float64Array,
  slot: number,
  round: Round,
  student: number,
  at: number,
  lead = leadOf(round, student, at),
): void {
  out[KEY * slot] = lead;
  out[KEY * slot + 1] = round.priority[at];
  out[KEY * slot + 2] = lotteryOf(round, student, at);
}

/** The best lottery number that fails a cutoff, given a lead and a priority: infinite when every number, or none, does. */
export function lotteryNeeded(cutoffs: Float64Array, slot: number, lead: number, priority: number): number {
  const at = KEY * slot;
  if (lead !== cutoffs[at]) return lead < cutoffs[at] ? Infinity : -Infinity;
  if (priority !== cutoffs[at + 1]) return priority > cutoffs[at + 1] ? Infinity : -Infinity;
  return cutoffs[at + 2];
}

export function openCutoffs(slots: number): Float64Array {
  return new Float64Array(KEY * slots).fill(ANYONE);
}

export function shut(out: Float64Array, slot: number): void {
  out[KEY * slot] = NOBODY;
}

/** A newcomer must displace the school's last student or, where only the site is full, the site's. */
function plainCutoffs(round: Round, placement: Int32Array): Float64Array {
  const { seats, lists, limits } = round;
  const out = openCutoffs(seats.length);
  const [placed, last] = [countPlaced(placement, seats.length), lastPlaced(round, placement)];
  const own = (student: number): number => applicationTo(lists, student, placement[student]);
  const sites = limits?.sites;
  const room = sites?.seats.slice() ?? new Int32Array();
  const lastAtSite = room.map(() => -1);
  sites?.siteOf.forEach((site, school) => {
    room[site] -= placed[school];
    const [student, rival] = [last[school], lastAtSite[site]];
    if (student >= 0 && (rival < 0 || outranks(round, rival, own(rival), student, own(student))))
      lastAtSite[site] = student;
  });
  for (let school = 0; school < seats.length; school++) {
    const full = placed[school] >= seats[school];
    if (!full && !(sites && room[sites.siteOf[school]] <= 0)) continue;
    const student = full ? last[school] : lastAtSite[sites!.siteOf[school]];
    if (student < 0) shut(out, school);
    else setKey(out, school, round, student, own(student));
  }
  return out;
}

/** The round with one more student, whose one application can be changed at will. */
function withProbe(round: Round, limits: SeatLimits): Round & Required<Pick<Round, 'tier' | 'limits'>> {
  const count = round.lists.schools.length;
  const longer = <Values extends Int32Array | Uint8Array>(made: Values, from?: Values): Values => (
    made.set(from ?? []),
    made
  );
  const grown = <Kind extends Quota>(quota: Kind): Kind => ({
    ...quota,
    member: longer(new Uint8Array(count + 1), quota.member),
  });
  const offsets = longer(new Int32Array(round.lists.offsets.length + 1).fill(count + 1), round.lists.offsets);
  return {
    ...round,
    lists: { offsets, schools: longer(new Int32Array(count + 1), round.lists.schools) },
    tier: longer(new Int32Array(count + 1), round.tier),
    limits: { ...limits, reserves: limits.reserves.map(grown), caps: limits.caps.map(grown) },
  };
}

/** With reserves and caps, the school's own choice is asked, by bisection, how low a newcomer of each kind could stand. */
function probedCutoffs(round: Round, limits: SeatLimits, placement: Int32Array, kinds: number[][]): Float64Array {
  const schools = round.seats.length;
  const out = openCutoffs(kinds.length * schools);
  const probed = withProbe(round, limits);
  const quotas = [...probed.limits.reserves, ...probed.limits.caps];
  const probe = round.lists.schools.length;
  const choice = new SeatChoice(probed);
  const held = Array.from({ length: choice.siteCount }, (): number[] => []);
  placement.forEach((school, student) => {
    const at = applicationTo(round.lists, student, school);
    if (at >= 0) held[choice.siteOf[school]].push(at);
  });

  for (let school = 0; school < schools; school++) {
    const rivals = held[choice.siteOf[school]].sort(choice.order);
    const tiers = rivals.map((at) => tierOf(round, choice.owner[at], at));
    // Every place where a newcomer could stand, best first: a tier, and how many rivals go ahead.
    const places: [number, number][] = [];
    for (let tier = 0, ahead = 0; tier <= Math.max(-1, tiers.at(-1) ?? -1) + 1; tier++) {
      while (tiers[ahead] < tier) ahead++;
      places.push([tier, ahead]);
      while (tiers[ahead] === tier) places.push([tier, ++ahead]);
    }
    probed.lists.schools[probe] = school;
    const admitted = ([tier, ahead]: [number, number]): boolean => {
      probed.tier[probe] = tier;
      return choice.choose(rivals.toSpliced(ahead, 0, probe))[ahead] !== REJECTED;
    };
    kinds.forEach((member, kind) => {
      quotas.forEach((quota, q) => (quota.member[probe] = member[q]));
      let [low, high] = [0, places.length - 1];
      if (admitted(places[high])) return;
      // The answer is nearly always near the end, so the search starts there.
      for (let step = 1; low < high; step *= 2) {
        const middle = Math.max(high - step, (low + high) >> 1);
        if (admitted(places[middle])) low = middle + 1;
        else high = middle;
      }
      const [tier, ahead] = places[low];
      const slot = kind * schools + school;
      if (tiers[ahead - 1] === tier) setKey(out, slot, round, choice.owner[rivals[ahead - 1]], rivals[ahead - 1]);
      else out[KEY * slot] = 2 * tier - 1.5;
    });
  }
  return out;
}

/** What one more applicant would need at each school, given who is there. The slot is `kind * schools + school`. */
export function cutoffsOf(round: Round, placement: Int32Array, kinds: number[][]): Float64Array {
  const { limits } = round;
  return limits && limits.reserves.length + limits.caps.length > 0
    ? probedCutoffs(round, limits, placement, kinds)
    : plainCutoffs(round, placement);
}
