import type { Market } from '../../market/market';
import { quoteList } from '../../text/errors';
import { msg } from '../../text/message';
import type { Quota, Reserve, Sites } from '../clearing/round';
import type { Amount, CapRule, Rules } from '../rules-spec';
import { contradiction, coveredSchools, numbersOver, over } from './formulas';

export const NO_CAP = 2 ** 30;

/** A quota whose members are yet to be worked out for some lists. */
export type Planned<Kind extends Quota> = Omit<Kind, 'member'> & { formula: string };

export interface SeatPlan {
  reserves: Planned<Reserve>[];
  caps: Planned<Quota>[];
  sites?: Sites;
}

/** A whole number of seats for each school. `blank` stands for an empty cell. */
export function seatCounts(market: Market, amount: Amount, key: string, blank: number): Int32Array {
  return Int32Array.from(numbersOver('school', market, amount), (count, school) => {
    if (Number.isNaN(count)) return blank;
    if (Number.isInteger(count) && count >= 0) return Math.min(count, NO_CAP);
    const cause = msg('rules.givesSeats', { amount, count, id: market.schools.ids[school] });
    throw contradiction(key, cause, msg('rules.giveWholeNumber'));
  });
}

/** A school that a scenario closes or merges away keeps no part of its seats. */
export function whileOpen(counts: Int32Array, successor?: Int32Array): Int32Array {
  return successor ? counts.map((count, school) => (successor[school] === school ? count : 0)) : counts;
}

/** Shares round down, so that shares adding up to 100% always fit. */
export function sizeOf(
  market: Market,
  size: Pick<CapRule, 'share' | 'seats'>,
  seats: Int32Array,
  key: string,
  blank = 0,
): Int32Array {
  const { share, seats: amount } = size;
  if (share !== undefined && amount === undefined) return seats.map((count) => Math.floor(share * count + 1e-9));
  if (amount !== undefined && share === undefined) return seatCounts(market, amount, key, blank);
  throw contradiction(key, msg('rules.sizeEitherShare'), msg('rules.giveExactlyOne'));
}

/** Numbers the distinct values of a school attribute. A school with a blank stands alone. */
export function sitesBy(market: Market, formula: string): Pick<Sites, 'siteOf' | 'names'> {
  const { values, levels } = over('school', market, formula);
  const names: string[] = [];
  const numbered = new Map<number, number>();
  const siteOf = Int32Array.from(values, (value, school) => {
    if (Number.isNaN(value)) return names.push(market.schools.ids[school]) - 1;
    if (!numbered.has(value)) numbered.set(value, names.push(levels?.[value] ?? String(value)) - 1);
    return numbered.get(value) ?? 0;
  });
  return { siteOf, names };
}

function sharedSeats(market: Market, { site, seats: amount }: NonNullable<Rules['sharedCapacity']>): Sites {
  const { siteOf, names } = sitesBy(market, site);
  const seats = new Int32Array(names.length).fill(NO_CAP);
  seatCounts(market, amount, 'sharedCapacity', NO_CAP).forEach((count, school) => {
    const at = siteOf[school];
    if (count !== NO_CAP && seats[at] !== NO_CAP && seats[at] !== count) {
      const cause = msg('rules.programmesGiveCapacity', { name: names[at], seat: seats[at], count });
      throw contradiction('sharedCapacity', cause, msg('rules.giveEveryProgramme'));
    }
    seats[at] = Math.min(seats[at], count);
  });
  return { siteOf, names, seats };
}

function checkReservesFit(market: Market, { reserves, caps, sites }: SeatPlan, seats: Int32Array): void {
  const check = (names: string[], room: Int32Array, placeOf: (school: number) => number): void => {
    const total = new Float64Array(room.length);
    for (const reserve of reserves) reserve.seats.forEach((count, school) => (total[placeOf(school)] += count));
    const at = total.findIndex((count, place) => count > room[place]);
    if (at < 0) return;
    const there = reserves.filter((reserve) =>
      reserve.seats.some((count, school) => count > 0 && placeOf(school) === at),
    );
    const cause = msg('rules.wouldReserveSeatsWhich', {
      there: quoteList(there.map(({ name }) => name)),
      total: total[at],
      name: names[at],
      room: room[at],
    });
    throw contradiction('reserves', cause, msg('rules.makeReservesSmaller'));
  };
  check(market.schools.ids, seats, (school) => school);
  if (sites) check(sites.names, sites.seats, (school) => sites.siteOf[school]);

  for (const cap of caps) {
    const own = reserves.filter(({ formula }) => formula.replace(/\s/g, '') === cap.formula.replace(/\s/g, ''));
    const reservedAt = (school: number): number => own.reduce((sum, reserve) => sum + reserve.seats[school], 0);
    const school = cap.seats.findIndex((most, at) => reservedAt(at) > most);
    if (school < 0) continue;
    const cause = msg('rules.capAllowsSame', {
      id: market.schools.ids[school],
      name: cap.name,
      seat: cap.seats[school],
      own: quoteList(own.map(({ name }) => name)),
      reservedAt: reservedAt(school),
    });
    throw contradiction('caps', cause, msg('rules.raiseCapMake'));
  }
}

/** The sizes of reserves, caps and shared seats, checked against each other. */
export function planSeats(
  market: Market,
  rules: Rules,
  seats: Int32Array,
  successor?: Int32Array,
): SeatPlan | undefined {
  if (!rules.reserves?.length && !rules.caps?.length && !rules.sharedCapacity) return undefined;
  const quota = (rule: CapRule, key: string, elsewhere: number): Planned<Quota> => {
    const covered = coveredSchools(market, rule.schools);
    const sizes = sizeOf(market, rule, seats, key, elsewhere).map((count, school) =>
      covered[school] ? count : elsewhere,
    );
    return { name: rule.name ?? rule.students, formula: rule.students, seats: whileOpen(sizes, successor) };
  };
  const plan: SeatPlan = {
    reserves: (rules.reserves ?? []).map((rule, index) => ({
      ...quota(rule, `reserves[${index}]`, 0),
      hard: rule.kind === 'hard',
      afterOpen: rule.fill === 'after-open',
    })),
    caps: (rules.caps ?? []).map((rule, index) => quota(rule, `caps[${index}]`, NO_CAP)),
    sites: rules.sharedCapacity ? sharedSeats(market, rules.sharedCapacity) : undefined,
  };
  checkReservesFit(market, plan, seats);
  return plan;
}
