import type { Lists, Market } from '../../market/market';
import { msg, type Text } from '../../text/message';
import { applicationTo, ownersOf } from '../clearing/order';
import type { Contracts } from '../clearing/round';
import type { PaidSeatsRule } from '../rules-spec';
import { contradiction, overApplications } from './formulas';
import { seatCounts, sizeOf, whileOpen } from './seat-limits';

/** An offer of 1 is a tick: the family will pay whatever the fee turns out to be. */
const TICK = 1;

/** How many of each school's seats favour a higher fee. Other paid seats go by priority, just as normal ones do. */
export function feeSeats(market: Market, rule: PaidSeatsRule, seats: Int32Array, successor?: Int32Array): Int32Array {
  const within = (given: Int32Array, whole: Int32Array, what: Text, of: Text): Int32Array => {
    const part = whileOpen(given, successor);
    const school = part.findIndex((count, at) => count > whole[at]);
    if (school < 0) return part;
    const cause = msg('rules.wouldOut', {
      id: market.schools.ids[school],
      part: part[school],
      what,
      whole: whole[school],
      of,
    });
    throw contradiction('paidSeats', cause, msg('rules.countAmongGive', { what, of }));
  };
  const paid = within(sizeOf(market, rule, seats, 'paidSeats'), seats, msg('rules.paidSeats'), msg('rules.seats'));
  if (rule.favourFee === undefined) return paid;
  return within(
    seatCounts(market, rule.favourFee, 'paidSeats', 0),
    paid,
    msg('rules.seatsFavourFee'),
    msg('rules.paidSeats'),
  );
}

/** The fees that a family can bid. Under a schedule it only ticks, and the fee is set afterwards. */
export function feeTiers(market: Market, { fees, feeStep }: PaidSeatsRule): number[] {
  if (feeStep) return [TICK];
  return [...new Set(fees ?? market.offers)].filter((fee) => fee > 0).sort((a, b) => a - b);
}

/** What each family offered at the schools on some lists, when it applied. */
export function submittedOffers(market: Market, lists: Lists): Float64Array {
  const { lists: submitted, offers } = market;
  if (!submitted || !offers) return new Float64Array(lists.schools.length);
  return Float64Array.from(
    ownersOf(lists),
    (student, at) => offers[applicationTo(submitted, student, lists.schools[at])] ?? 0,
  );
}

/** How many of the tiers an offer reaches. */
export function tiersReached(rule: PaidSeatsRule, tiers: number[], offer: number): number {
  if (offer === TICK && rule.fees) return tiers.length;
  let reached = 0;
  while (reached < tiers.length && tiers[reached] <= offer) reached++;
  return reached;
}

/** Each choice at the basic fee, and then at each higher fee that the family would pay. */
export function contractsFor(
  market: Market,
  rule: PaidSeatsRule,
  lists: Lists,
  offers = submittedOffers(market, lists),
): Contracts {
  const tiers = feeTiers(market, rule);
  const payAfter = rule.payAfter === undefined ? undefined : overApplications(market, lists, String(rule.payAfter));
  const offsets = new Int32Array(lists.offsets.length);
  const [application, fee]: number[][] = [[], []];
  for (let student = 0; student + 1 < offsets.length; student++) {
    const first = lists.offsets[student];
    const own: { at: number; fee: number; after: number }[] = [];
    for (let at = first; at < lists.offsets[student + 1]; at++) {
      const choice = at - first + 1;
      own.push({ at, fee: 0, after: choice });
      const reached = choice <= (rule.optionChoices ?? Infinity) ? tiersReached(rule, tiers, offers[at]) : 0;
      const after = Math.max(choice, payAfter?.[at] || 0) + 0.5;
      for (let tier = 0; tier < reached; tier++) own.push({ at, fee: tiers[tier], after });
    }
    if (payAfter) own.sort((a, b) => a.after - b.after);
    for (const contract of own) {
      application.push(contract.at);
      fee.push(contract.fee);
    }
    offsets[student + 1] = application.length;
  }
  return { offsets, application: Int32Array.from(application), fee: Float64Array.from(fee) };
}
