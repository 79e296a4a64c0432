import { applicationTo, lotteryOf } from '../../admission/clearing/order';
import { OPEN } from '../../admission/clearing/round';
import { UNPLACED, type Lists } from '../../market/market';
import { Random } from '../../numerics/random';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import type { Cohort } from './cohorts';
import { rerunner, type Rerun } from './rerun';
import type { Standing } from './standing';

/** How many students hold some kind of seat at each school or site, and the worst standing among them. */
class Holders {
  readonly count: Int32Array;
  readonly worst: Float64Array;

  constructor(places: number) {
    this.count = new Int32Array(places);
    this.worst = new Float64Array(places).fill(-Infinity);
  }

  add(place: number, standing: number): void {
    this.count[place]++;
    if (standing > this.worst[place]) this.worst[place] = standing;
  }

  cutoff(place: number, seats: number): number {
    return this.count[place] < seats ? Infinity : this.worst[place];
  }
}

/** The standing that a newcomer of some class must be under to get a seat. It mirrors `SeatChoice`. */
export function cutoffsAfter(standing: Standing, { round, matching }: Rerun): (kind: number, school: number) => number {
  const { reserves = [], caps = [], sites } = round.limits ?? {};
  const holders = (): Holders => new Holders(round.seats.length);
  const [open, openAtSite, reservedAtSite] = [holders(), holders(), holders()];
  const [reserved, capped] = [reserves.map(holders), caps.map(holders)];
  matching.school.forEach((school, student) => {
    if (school === UNPLACED) return;
    const at = applicationTo(round.lists, student, school);
    const own = round.guaranteed?.[student] === school ? -Infinity : lotteryOf(round, student, at) - round.priority[at];
    const seat = matching.seat?.[student] ?? OPEN;
    (seat === OPEN ? open : reserved[seat]).add(school, own);
    if (sites) (seat === OPEN ? openAtSite : reservedAtSite).add(sites.siteOf[school], own);
    for (let c = 0; c < caps.length; c++) if (caps[c].member[at]) capped[c].add(school, own);
  });
  const tierStart = (value: number): number => standing.span * Math.floor(value / standing.span);
  const tierEnd = (value: number): number => tierStart(value) + standing.span;

  return (kind, school) => {
    const belongs = (quotas: 'reserves' | 'caps', index: number): boolean =>
      standing.everywhere.limits?.[quotas][index].member[standing.classes[kind]] === 1;
    // Soft seats that no member took are open ones.
    const openSeats = reserves.reduce(
      (left, { hard, seats }, r) => left - (hard ? seats[school] : reserved[r].count[school]),
      round.seats[school],
    );
    let [byOpen, byReserve] = [open.cutoff(school, openSeats), -Infinity];
    reserves.forEach(({ hard, seats }, r) => {
      // A soft seat that went to a later tier was anyone's in the earlier ones.
      if (!hard) byOpen = Math.max(byOpen, tierStart(reserved[r].worst[school]));
      if (!belongs('reserves', r)) return;
      const own = reserved[r].cutoff(school, seats[school]);
      // Where others took soft seats, a member beats them within their tier, and competes with members for what they left.
      const released = Math.max(tierEnd(open.cutoff(school, openSeats)), reserved[r].worst[school]);
      byReserve = Math.max(byReserve, own === Infinity && !hard ? released : own);
    });
    const site = sites?.siteOf[school] ?? 0;
    if (sites && openAtSite.count[site] + reservedAtSite.count[site] >= sites.seats[site]) {
      const [lastOpen, lastReserved] = [openAtSite.worst[site], reservedAtSite.worst[site]];
      byOpen = Math.min(byOpen, Math.max(lastOpen, tierStart(lastReserved)));
      byReserve = Math.min(byReserve, Math.max(tierEnd(lastOpen), lastReserved));
    }
    return caps.reduce(
      (cutoff, { seats }, c) =>
        belongs('caps', c) ? Math.min(cutoff, capped[c].cutoff(school, seats[school])) : cutoff,
      Math.max(byOpen, byReserve),
    );
  };
}

export interface Resampling {
  seed: number;
  /** Which bootstrap sample the cohorts are, from 1. The data itself is 0. */
  replicate: number;
  from: number;
  to: number;
  /** How many others a family competes with, where that is not one fewer than its cohort. */
  rivals?: number;
}

/** Reruns each cohort on resampled students. The result has a row a resample, by cohort, then class, then school. */
export function resampleCutoffs(
  standing: Standing,
  cohorts: Cohort[],
  lists: Lists,
  { seed, replicate, from, to, rivals }: Resampling,
  progress: Progress = () => {},
): Float64Array {
  const rerun = rerunner(standing, lists);
  const cutoffs: number[] = [];
  for (let resample = from; resample < to; resample++) {
    progress((resample - from) / (to - from), msg('behaviour.estimatingAdmissionChances'));
    cohorts.forEach(({ students, schools }, cohort) => {
      const random = new Random(seed, 'resampled round', replicate, resample, cohort);
      const members = new Int32Array(rivals ?? students.length - 1);
      for (let m = 0; m < members.length; m++) members[m] = students[random.integer(students.length)];
      const cutoffOf = cutoffsAfter(standing, rerun(members, random));
      standing.classes.forEach((_, kind) => schools.forEach((school) => cutoffs.push(cutoffOf(kind, school))));
    });
  }
  return Float64Array.from(cutoffs);
}

/** One cutoff over all the resamples. */
export interface Cutoff {
  values: Float64Array;
  least: number;
  most: number;
}

export function cutoffFrom(values: Float64Array): Cutoff {
  return { values, least: values.reduce((a, b) => Math.min(a, b)), most: values.reduce((a, b) => Math.max(a, b)) };
}

/** Finds a cutoff among the rows of `resampleCutoffs`. */
export type CutoffTable = (cohort: number, kind: number, school: number) => Cutoff;

export function cutoffTable({ classes }: Standing, cohorts: Cohort[], rows: Float64Array): CutoffTable {
  const starts = [0];
  for (const { schools } of cohorts) starts.push(starts[starts.length - 1] + classes.length * schools.length);
  const width = starts[cohorts.length];
  const columns = Array.from({ length: width }, (_, column) =>
    cutoffFrom(new Float64Array(rows.length / width).map((_, row) => rows[row * width + column])),
  );
  const places = cohorts.map(({ schools }) => new Map(Array.from(schools, (school, place) => [school, place])));
  return (cohort, kind, school) => columns[starts[cohort] + kind * places[cohort].size + places[cohort].get(school)!];
}
