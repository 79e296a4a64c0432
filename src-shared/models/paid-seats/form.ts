import { bandOf } from '../../admission/clearing/tiers';
import { mechanismOf, reads } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { longestRow, type Market } from '../../market/market';
import { InputError } from '../../text/errors';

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

export function unfit(code: string, cause: string, remedy: string): InputError {
  return new InputError({ code, cause, remedy });
}

/** Today's rules, if the model can describe them. */
export function paidRules(rules: Rules | undefined): Rules & { paidSeats: NonNullable<Rules['paidSeats']> } {
  if (!rules) {
    const remedy = 'Describe them in the Rules step, or add "rules" to the study.';
    throw unfit('missing-rules', "The paid-seat model needs today's rules, and the study has none.", remedy);
  }
  const { paidSeats } = rules;
  if (!paidSeats || !reads(rules, 'paidSeats')) {
    throw unfit(
      'no-paid-seats',
      `Today's rules (${mechanismOf(rules).label.toLowerCase()}) sell no seats, so they cannot show what families would pay.`,
      'Choose a paid-seat mechanism and set its paid seats, or use the "strategic" estimator.',
    );
  }
  if (paidSeats.payAfter !== undefined) {
    throw unfit(
      'unmodelled-rule',
      'The paid-seat model takes the higher fee to be tried straight after the basic one, and "payAfter" puts it later.',
      'Use the "truth-telling" estimator, since such lists can be honest, or remove "payAfter".',
    );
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
      market.offers ? 'No family offers to pay.' : 'The choices table does not say who offered to pay.',
      'In the Data step, give the choices table\'s pay option the role "fee", or use the "strategic" estimator.',
    );
  }
  const ticksOnly = offered.every((fee) => fee === 1);
  if (ticksOnly && !fees) {
    const cause = 'Families only tick an option to pay, and the rules do not say what the fee is.';
    throw unfit('missing-data', cause, 'Give the paid seats their extra "fees" in the Rules step.');
  }
  const tiers = feeStep ? [1] : [...new Set(fees ?? offered)].sort((a, b) => a - b);
  if (tiers.length > MAX_FEES) {
    const cause = `Families bid ${tiers.length} different fees, and the paid-seat model can weigh ${MAX_FEES}.`;
    throw unfit('too-many-lists', cause, 'Give the paid seats a shorter list of "fees" in the Rules step.');
  }
  const schools = longestRow(market.choiceSets);
  if (schools > MAX_SCHOOLS || schools * market.students.ids.length > MAX_PAIRS) {
    throw unfit(
      'too-many-lists',
      `${market.students.ids.length} students choose among up to ${schools} schools, which makes too many possible lists. ` +
        `The paid-seat model can search ${MAX_SCHOOLS} schools a student, and ${MAX_PAIRS / 1e6} million pairs in all.`,
      'Divide the market into segments, study one district at a time, or use the "stability" estimator.',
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
