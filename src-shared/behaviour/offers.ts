import { reads } from '../admission/mechanisms/registry';
import { feeTiers } from '../admission/rules/paid-seats';
import type { Rules } from '../admission/rules-spec';
import { UNPLACED, type Market } from '../market/market';
import { mean } from '../numerics/summary';
import type { Wishes } from './wishes';

export function paidSeatsOf(rules: Rules): Rules['paidSeats'] {
  return reads(rules, 'paidSeats') ? rules.paidSeats : undefined;
}

/** An honest family offers the most that leaves a school better than what its list would try after paying. */
export function honestOffers(
  market: Market,
  rules: Rules,
  { lists, value }: Wishes,
  feeCost: (student: number) => number,
): Float64Array | undefined {
  const rule = paidSeatsOf(rules);
  if (!rule) return undefined;
  const tiers = feeTiers(market, rule);
  const fees = rule.feeStep && rule.fees ? [mean(rule.fees)] : tiers;
  const wait = Number(rule.payAfter) || 0;
  const offers = new Float64Array(lists.schools.length);
  for (let student = 0; student + 1 < lists.offsets.length; student++) {
    const [first, end] = [lists.offsets[student], lists.offsets[student + 1]];
    for (let at = first; at < end; at++) {
      const next = Math.max(at + 1, first + wait);
      const margin = value(student, lists.schools[at]) - value(student, next < end ? lists.schools[next] : UNPLACED);
      offers[at] = tiers[fees.findLastIndex((fee) => fee * feeCost(student) < margin)] ?? 0;
    }
  }
  return offers;
}
