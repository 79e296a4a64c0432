import { bandOf } from '../../admission/clearing/tiers';
import { mechanismOf, reads } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { longestRow, type Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { lowerCase, msg, type Text } from '../../text/message';

/** Finding a best list takes time in the square of the contracts on offer. */
const MAX_SCHOOLS = 60;
const MAX_FEES = 8;
const MAX_PAIRS = 5_000_000;

/** What the application form lets a family ask for. Level 0 is the basic fee, and each higher level is a higher bid. */
export interface Form {
  /** The band of each position on the longest list allowed. */
  bands: number[];
  /** How many positions have the option to pay. */
  payable: number;
  /** The extra fee at each level. Under a schedule there is one higher level, the tick. */
  fees: number[];
  /** The levels that a family can stop at. A plain tick accepts every fee. */
  levels: number[];
  schedule?: { step: number; fees: number[] };
}

export function unfit(code: string, cause: Text, remedy: Text): InputError {
  return new InputError({ code, cause, remedy });
}

/** Today's rules, if the model can describe them. */
export function paidRules(rules: Rules | undefined): Rules & { paidSeats: NonNullable<Rules['paidSeats']> } {
  if (!rules) {
    const remedy = msg('paidSeats.describeThemRules');
    throw unfit('missing-rules', msg('paidSeats.paidSeatModel'), remedy);
  }
  const { paidSeats } = rules;
  if (!paidSeats || !reads(rules, 'paidSeats')) {
    throw unfit(
      'no-paid-seats',
      msg('paidSeats.todaysRulesSell', { label: lowerCase(mechanismOf(rules).label) }),
      msg('paidSeats.choosePaidSeat'),
    );
  }
  if (paidSeats.payAfter !== undefined) {
    throw unfit('unmodelled-rule', msg('paidSeats.paidSeatModelTakes'), msg('paidSeats.useTruthTelling'));
  }
  return { ...rules, paidSeats };
}

export function formOf(market: Market, given: Rules | undefined): Form {
  const rules = paidRules(given);
  const { fees, feeStep, optionChoices } = rules.paidSeats;
  const offered = [...new Set(market.offers)].filter((fee) => fee > 0);
  if (offered.length === 0) {
    throw unfit(
      'missing-data',
      market.offers ? msg('paidSeats.noFamilyOffers') : msg('paidSeats.choicesTableDoes'),
      msg('paidSeats.dataStepGive'),
    );
  }
  const ticksOnly = offered.every((fee) => fee === 1);
  if (ticksOnly && !fees) {
    const cause = msg('paidSeats.familiesOnlyTick');
    throw unfit('missing-data', cause, msg('paidSeats.givePaidSeats'));
  }
  const tiers = feeStep ? [1] : [...new Set(fees ?? offered)].sort((a, b) => a - b);
  if (tiers.length > MAX_FEES) {
    const cause = msg('paidSeats.familiesBidDifferent', { count: tiers.length, maxFees: MAX_FEES });
    throw unfit('too-many-lists', cause, msg('paidSeats.givePaidSeatsShorter'));
  }
  const schools = longestRow(market.choiceSets);
  if (schools > MAX_SCHOOLS || schools * market.students.ids.length > MAX_PAIRS) {
    throw unfit(
      'too-many-lists',
      msg('paidSeats.studentsChooseAmong', {
        count: market.students.ids.length,
        schools,
        maxSchools: MAX_SCHOOLS,
        maxPairs: MAX_PAIRS / 1e6,
      }),
      msg('paidSeats.divideMarketInto'),
    );
  }
  const sizes = reads(rules, 'bands') ? rules.bands : undefined;
  const length = Math.min(rules.listLimit ?? schools, schools);
  return {
    bands: Array.from({ length }, (_, position) => (sizes ? bandOf(position, sizes) : 0)),
    payable: optionChoices ?? length,
    fees: [0, ...tiers],
    levels: ticksOnly ? [0, tiers.length] : [0, ...tiers.map((_, tier) => tier + 1)],
    schedule: feeStep && fees ? { step: feeStep, fees } : undefined,
  };
}

/** The highest level that an offer reaches. An offer of 1 is a tick. */
export function levelOf({ fees }: Form, offer: number): number {
  return offer === 1 ? fees.length - 1 : fees.findLastIndex((fee) => fee <= offer);
}
