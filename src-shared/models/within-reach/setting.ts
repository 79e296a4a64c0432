import { hasCutoffs, mechanismOf, rewardsReordering } from '../../admission/mechanisms/registry';
import { MAX_PAIRS } from '../../admission/rules/lists';
import type { Rules } from '../../admission/rules-spec';
import { countPairs, type Lists, type Market } from '../../market/market';
import { pupils } from '../../text/cells';
import { InputError, type Warning } from '../../text/errors';
import { lowerCase, msg, type Text } from '../../text/message';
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
  simplifications: Text[];
  warnings: Warning[];
}

/** Why nobody's chances can be worked out, if they cannot. */
function obstacle(market: Market, rules: Rules | undefined, lists?: Lists): Text | undefined {
  if (!rules) return msg('withinReach.todaysRulesNot');
  if (!market.schools.seats) return msg('withinReach.schoolsNoSeats');
  if (!hasCutoffs(rules)) return msg('withinReach.noCutoffsCould', { label: lowerCase(mechanismOf(rules).label) });
  if (countPairs(market) > MAX_PAIRS) return msg('withinReach.thereTooMany');
  return lists && knowsOnlyApplicants(market, lists, rules) ? msg('withinReach.prioritiesCoverOnly') : undefined;
}

/** Throws where the data shows no choice at all. */
export function checkSetting({ market, rules }: Pick<ModelInput, 'market' | 'rules'>): void {
  if (market.lists) return;
  const missing = (cause: Text, remedy: Text): InputError => new InputError({ code: 'missing-data', cause, remedy });
  if (!market.students.assigned) throw missing(msg('withinReach.dataShowsNeither'), msg('withinReach.addChoicesTable'));
  const why = obstacle(market, rules);
  if (why && !market.pairAttributes)
    throw missing(msg('withinReach.placementsAloneModel', { why }), msg('withinReach.addSeatsTodays'));
}

/** Those in `unsure` have a priority too doubtful to set a cutoff. */
export function settingOf(
  { market, rules, model, seed }: ModelInput,
  progress: Progress,
  unsure?: Uint8Array,
): Setting {
  checkSetting({ market, rules });
  const { lists } = market;
  const warning = (code: string, text: Text): Warning => ({
    code,
    message: msg('withinReach.model', { model: model.name, text }),
  });
  const why = obstacle(market, rules, lists);
  const warnings: Warning[] = [];
  if (rules && rewardsReordering(rules))
    warnings.push(warning('strategic-lists', msg('withinReach.todaysRulesRewardTactical')));
  if (why || !rules) {
    const taken = lists ? msg('withinReach.everyListTaken') : msg('withinReach.everySchoolPairs');
    const simplifications = [msg('withinReach.chancesAdmissionUnknown', { why, taken })];
    return { simplifications, warnings };
  }
  if (lists) return { reach: reachByChances(market, lists, rules, seed, progress), simplifications: [], warnings };
  const { reach, seats, ties } = reachByPlacements(market, market.students.assigned!, rules, seed, unsure);
  if (ties > 0) warnings.push(warning('cutoff-ties', msg('withinReach.caseCasesStudent', { cases: pupils(ties) })));
  const blindToRefusals = ties > MANY_TIES * market.students.ids.length;
  return {
    reach,
    seats,
    blindToRefusals,
    simplifications: [msg('withinReach.noListsKinds')],
    warnings,
  };
}
