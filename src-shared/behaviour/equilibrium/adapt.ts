import type { Applications } from '../../admission/admit';
import { applicationTo } from '../../admission/clearing/order';
import type { Round } from '../../admission/clearing/round';
import { mechanismOf } from '../../admission/mechanisms/registry';
import { feeTiers, submittedOffers, tiersReached } from '../../admission/rules/paid-seats';
import { buildRows } from '../../market/copies';
import { longestRow, UNPLACED, type Lists } from '../../market/market';
import { paidSeatsOf } from '../offers';
import type { Regime } from '../regime';
import type { Wishes } from '../wishes';
import { handicapsOf, positionMatters, type Game, type Plans } from './game';
import { lastResortUnder } from './last-resort';
import { settle, type Settlement } from './settle';

export type Submission = Pick<Applications, 'lists' | 'offers' | 'whole'>;

export interface Families {
  wishes: Wishes;
  honest: Submission;
  /** Where the search starts. Its rows are those of the students in the data. */
  start?: Submission;
  /** Those who stay honest, and those whose wishes have changed since `start`. */
  sincere?: Uint8Array;
  restless?: Uint8Array;
  /** Whether all but the restless keep the lists that they start with. */
  stubborn?: boolean;
  absent?: Uint8Array;
  outsideOption: boolean;
  feeCost?(student: number): number;
}

/** Whether some family could gain by a list other than its honest one, in a way that cutoffs describe. */
export function rewardsTactics({ rules, applicationCost }: Regime, lists: Lists, valuesFees: boolean): boolean {
  if (mechanismOf(rules).trades) return false;
  if (applicationCost > 0 || longestRow(lists) > (rules.listLimit ?? Infinity)) return true;
  const paid = paidSeatsOf(rules);
  if (paid && valuesFees && paid.payAfter === undefined) return true;
  // One stand-in school for each way of sorting is enough to tell.
  const sorts = rules.schoolSorts?.map(({ sort }) => sort);
  return positionMatters(handicapsOf(rules, { lists, seats: new Int32Array(sorts?.length || 1), sorts }));
}

/** A school that everybody puts first has no finite value, and is taken to be far above the rest. */
function fillUnbounded(values: Float64Array, floor: number): void {
  if (!values.some(Number.isNaN)) return;
  const top = values.reduce((most, value) => (value > most ? value : most), floor || 0);
  values.forEach((value, at) => Number.isNaN(value) && (values[at] = top + 10 * Math.max(1, top - floor || 1)));
}

function gameOf(regime: Regime, round: Round, families: Families): Game {
  const { market, rules, applicationCost } = regime;
  const { wishes, absent, sincere, restless, feeCost } = families;
  const { offsets, schools } = round.lists;
  const resort = lastResortUnder(market, rules, round.guaranteed, wishes.value, families.outsideOption);
  const value = new Float64Array(schools.length);
  for (let student = 0; student + 1 < offsets.length; student++) {
    for (let at = offsets[student]; at < offsets[student + 1]; at++) value[at] = wishes.value(student, schools[at]);
    fillUnbounded(value.subarray(offsets[student], offsets[student + 1]), wishes.value(student, UNPLACED));
    resort.learn(student, value[offsets[student]]);
  }
  const paid = paidSeatsOf(rules);
  const fees = paid
    ? { tiers: feeTiers(market, paid), cost: paid.payAfter === undefined ? feeCost : undefined }
    : undefined;
  return {
    rules,
    round,
    value,
    lastResort: resort.expect,
    cost: applicationCost,
    absent,
    fixed: families.stubborn ? restless?.map((moves) => 1 - moves) : sincere,
    restless,
    fees,
  };
}

function startingPlans(
  { market, origin }: Regime,
  { round, rules, fees }: Game,
  { honest, start, sincere }: Families,
): Plans {
  const { lists } = round;
  const plans = {
    length: new Int32Array(origin.length),
    picks: new Int32Array(lists.schools.length),
    level: new Uint8Array(lists.schools.length),
  };
  const paid = paidSeatsOf(rules);
  const levelOf = (offer: number): number => (paid && fees ? tiersReached(paid, fees.tiers, offer) : 0);
  if (paid && !honest.offers) plans.level = Uint8Array.from(submittedOffers(market, lists), levelOf);
  for (let student = 0; student < origin.length; student++) {
    const [{ lists: from, offers }, row] = start && !sincere?.[student] ? [start, origin[student]] : [honest, student];
    for (
      let at = from.offsets[row];
      at < from.offsets[row + 1] && plans.length[student] < (rules.listLimit ?? Infinity);
      at++
    ) {
      const candidate = from === lists ? at : applicationTo(lists, student, from.schools[at]);
      if (candidate < 0) continue;
      plans.picks[lists.offsets[student] + plans.length[student]++] = candidate;
      if (offers && honest.offers) plans.level[candidate] = levelOf(offers[at]);
    }
  }
  return plans;
}

/** What families submit once their lists and the cutoffs have settled. `round` is the one of honest, uncut lists. */
export function adapt(
  regime: Regime,
  round: Round,
  families: Families,
  seed: number,
  draw: number,
): Submission & { settlement: Settlement } {
  const game = gameOf(regime, round, families);
  const { plans, ...settlement } = settle(game, startingPlans(regime, game, families), seed, draw);
  const { offsets, schools } = round.lists;
  const lists = buildRows(plans.length.length, (student, add) => {
    for (let slot = offsets[student]; slot < offsets[student] + plans.length[student]; slot++)
      add(schools[plans.picks[slot]], plans.picks[slot]);
  });
  const { fees } = game;
  return {
    lists,
    settlement,
    offers: fees && Float64Array.from(lists.source, (at) => fees.tiers[plans.level[at] - 1] ?? 0),
  };
}
