import { hasCutoffs, mechanismOf, rewardsReordering } from '../../admission/mechanisms/registry';
import { MAX_PAIRS } from '../../admission/rules/lists';
import type { Rules } from '../../admission/rules-spec';
import { countPairs, type Lists, type Market } from '../../market/market';
import { InputError, type Warning } from '../../text/errors';
import { plural } from '../../text/format';
import type { Progress } from '../../text/progress';
import type { ModelInput } from '../estimator';
import { knowsOnlyApplicants, reachByChances, reachByPlacements } from './reach';

/** For each student. */
const MANY_TIES = 0.05;

/** Which schools each family could get, as far as the rules and the data tell. */
export interface Setting {
  /** Absent where they do not tell. */
  reach?: Uint8Array;
  seats?: Int32Array;
  blindToRefusals?: boolean;
  simplifications: string[];
  warnings: Warning[];
}

/** Why nobody's chances can be worked out, if they cannot. */
function obstacle(market: Market, rules: Rules | undefined, lists?: Lists): string | undefined {
  if (!rules) return "today's rules are not set";
  if (!market.schools.seats) return 'the schools have no seats in the data';
  if (!hasCutoffs(rules)) return `${mechanismOf(rules).label.toLowerCase()} has no cutoffs that could give them`;
  if (countPairs(market) > MAX_PAIRS) return 'there are too many pairs of a student and a school';
  return lists && knowsOnlyApplicants(market, lists, rules)
    ? "the priorities cover only each school's own applicants"
    : undefined;
}

/** Throws where the data shows no choice at all. */
export function checkSetting({ market, rules }: Pick<ModelInput, 'market' | 'rules'>): void {
  if (market.lists) return;
  const missing = (cause: string, remedy: string): InputError =>
    new InputError({ code: 'missing-data', cause, remedy });
  if (!market.students.assigned)
    throw missing('The data shows neither lists nor placements.', 'Add the choices table, or an "assigned" column.');
  const why = obstacle(market, rules);
  if (why && !market.pairAttributes)
    throw missing(
      `With placements alone, the model must know which schools would have taken each student, but ${why}.`,
      "Add the seats and today's rules, or the lists that families submitted.",
    );
}

/** Those in `unsure` have a priority too doubtful to set a cutoff. */
export function settingOf(
  { market, rules, model, seed }: ModelInput,
  progress: Progress,
  unsure?: Uint8Array,
): Setting {
  checkSetting({ market, rules });
  const { lists } = market;
  const warning = (code: string, text: string): Warning => ({ code, message: `Model "${model.name}": ${text}` });
  const why = obstacle(market, rules, lists);
  const warnings: Warning[] = [];
  if (rules && rewardsReordering(rules))
    warnings.push(
      warning(
        'strategic-lists',
        "today's rules reward a tactical order, which this method assumes that nobody uses. Popular schools may look less wanted than they are.",
      ),
    );
  if (why || !rules) {
    const taken = lists
      ? 'every list is taken to be sincere'
      : 'every school in the pairs table is taken to have been open';
    const simplifications = [`Chances of admission are unknown, because ${why}. So ${taken}.`];
    return { simplifications, warnings };
  }
  if (lists) return { reach: reachByChances(market, lists, rules, seed, progress), simplifications: [], warnings };
  const { reach, seats, ties } = reachByPlacements(market, market.students.assigned!, rules, seed, unsure);
  if (ties > 0)
    warnings.push(
      warning(
        'cutoff-ties',
        `in ${plural(ties, 'case')} a student ties with the last one admitted to a full school, and the school is counted as open to them. ` +
          'That understates its appeal. Add the lottery numbers, or the lists.',
      ),
    );
  const blindToRefusals = ties > MANY_TIES * market.students.ids.length;
  return {
    reach,
    seats,
    blindToRefusals,
    simplifications: ['With no lists, the kinds of family cannot be told apart.'],
    warnings,
  };
}
