import { honestyIsSafe, mechanismOf } from '../admission/mechanisms/registry';
import { paidSeatsOf } from '../behaviour/offers';
import type { Regime } from '../behaviour/regime';
import { EVERYONE } from '../market/input/outcomes-spec';
import { longestRow } from '../market/market';
import { shareOf } from '../text/cells';
import type { Warning } from '../text/errors';
import { percent } from '../text/format';
import { lowerCase, msg, type Text } from '../text/message';
import type { ScenarioResult, Settling } from './scenario-result';
import type { Simulation } from './simulate';

/** Below this, the 2.5th and 97.5th percentiles rest on less than one draw each. */
const ENOUGH_DRAWS = 40;
/** Below this agreement with the observed placements, the simulated "today" is not the real one. */
const CLOSE_BASELINE = 0.9;
/** With fewer unplaced than this share, how having no place is valued hardly matters. */
const SOME_UNPLACED = 0.005;
const FEW_ASTRAY = 0.05;
/** A result stands, with a warning, if a search settled in at least this share of the draws. */
export const MOSTLY_SETTLED = 0.8;

/** What only the draws can tell. */
export interface Facts {
  valuesFees: boolean;
  /** Whether the model takes the submitted lists for all that families want. */
  trustsLists: boolean;
  /** The share of applications that count and have no row in the priorities table. */
  unranked: number;
  searchCut: boolean;
  /** Whether the model has seen families only where they had nothing to gain by tactics. */
  untried?: boolean;
  /** The share of families whose drawn utilities do not explain what they did. */
  astray?: number;
}

type Warn = (code: string, text: Text) => void;

/** A way of gaming the rules that best responses to cutoffs do not cover. */
function tacticLeftOut({ rules, applicationCost }: Regime, valuesFees: boolean): Text | undefined {
  const { trades, label, arrange, honestyIsSafe: safe, settings } = mechanismOf(rules);
  if (trades && (rules.listLimit || applicationCost > 0)) return msg('policy.noCutoffsFamilies', { label });
  if (!valuesFees && paidSeatsOf(rules) && paidSeatsOf(rules)?.payAfter === undefined)
    return msg('policy.familiesCouldGain');
  if (!safe && !arrange && !settings?.includes('paidSeats'))
    return msg('policy.underFamilyCan', { label: lowerCase(label) });
  return rules.siblings ? msg('policy.eachChildAssumed') : undefined;
}

function behaviourWarnings(
  { baseline, regime, conduct }: Simulation,
  result: ScenarioResult,
  facts: Facts,
  warn: Warn,
): void {
  const [today, after] = [baseline.regime.rules, regime.rules];
  const risky = !honestyIsSafe(after) || regime.applicationCost > 0;
  const leftOut = tacticLeftOut(regime, facts.valuesFees) ?? tacticLeftOut(baseline.regime, facts.valuesFees);
  const { lists } = baseline.input.market;
  const atLimit = !!today.listLimit && !!lists && longestRow(lists) >= today.listLimit;
  if (conduct.behaviour === 'adapt') {
    if (leftOut) warn('lists-not-adapted', leftOut);
    else if (baseline.source.misjudges && risky && conduct.sincere === undefined)
      warn('lists-not-adapted', msg('policy.modelFamiliesMisjudge'));
    else if (facts.trustsLists && atLimit) warn('lists-not-adapted', msg('policy.todaysLimitLists'));
  } else if (risky || !honestyIsSafe(today)) {
    const lists = conduct.behaviour === 'unchanged' ? msg('policy.keepListsThey') : msg('policy.listSchoolsHonestly');
    warn('lists-not-adapted', msg('policy.theseRulesReward', { ifThese: risky, lists }));
  } else if (conduct.behaviour === 'unchanged' && (regime.successor || regime.adjustments.length > 0)) {
    warn('lists-not-adapted', msg('policy.schoolsChangeBut'));
  }
  const { arrange, honestyIsSafe: safeToday } = mechanismOf(today);
  if (facts.trustsLists && result.equilibrium && arrange && !safeToday)
    warn('baseline-differs', msg('policy.modelTakesSubmitted'));
  const [limit, newLimit] = [today, after].map(({ listLimit }) => listLimit ?? Infinity);
  if (
    atLimit &&
    newLimit > limit &&
    (conduct.behaviour === 'unchanged' || (facts.trustsLists && baseline.source.outsideOption))
  )
    warn('lists-not-extended', msg('policy.listsMayLonger'));
  const { listFavourites = NaN } = result;
  if (newLimit < limit && facts.untried && conduct.sincere === undefined && listFavourites > 0)
    warn('lists-not-adapted', msg('policy.todaysListsCannot'));
  if (newLimit !== limit && listFavourites < 1 && !result.equilibrium)
    warn('chances-foreseen', msg('policy.familiesWhoWeigh'));

  const unsettled = (what: Text, search?: Settling): void => {
    if (!search || search.settled === 1) return;
    const effect = search.settled < MOSTLY_SETTLED ? msg('policy.numbersCannotUsed') : msg('policy.thoseDrawsStand');
    warn('not-settled', msg('policy.didNotSettle', { what, settled: percent(1 - search.settled, 0), effect }));
  };
  unsettled(msg('policy.familiesLists'), result.equilibrium);
  unsettled(msg('policy.schoolAverages'), result.peerEffects);
  if (facts.searchCut) warn('search-cut', msg('policy.someFamiliesHad'));
}

export function warningsOf(simulation: Simulation, result: ScenarioResult, facts: Facts): Warning[] {
  const students = simulation.regime.data.students.ids.length;
  const { baseline, regime } = simulation;
  const { source, lenses } = baseline;
  const warnings: Warning[] = [];
  const warn: Warn = (code, text) =>
    warnings.push({ code, message: msg('policy.scenario2', { scenario: result.name, text }) });
  behaviourWarnings(simulation, result, facts, warn);
  for (const { name, students } of lenses.groups)
    if (students === 0) warn('empty-group', msg('policy.groupNoStudents', { name }));
  if (Object.values(result.groups).some(({ welfare }) => !welfare)) {
    const money = result.spec.welfareIn ? msg('policy.feesDoNot') : '';
    warn('not-identified', msg('policy.someStudentsMove', { money }));
  }
  const { unplaced } = result.groups[EVERYONE];
  const places = Math.max(unplaced.today.mean, unplaced.scenario.mean) >= SOME_UNPLACED;
  if (source.unit !== 'places' && !source.outsideOption && places) {
    warn('no-outside-option', msg('policy.modelNoWorth'));
  }
  if (facts.unranked >= 0.005 && source.unit !== 'places') {
    warn(
      'missing-priority',
      msg('policy.applicationsSchoolsWhere', { unranked: shareOf(students, 0)(facts.unranked) }),
    );
  }
  if ((facts.astray ?? 0) > FEW_ASTRAY) {
    warn('not-settled', msg('policy.familiesSearchFound', { astray: shareOf(students, 0)(facts.astray!) }));
  }
  const both = [baseline.regime.rules, regime.rules];
  if (!facts.valuesFees && both.some(paidSeatsOf)) {
    warn('fees-not-counted', msg('policy.nothingSaysWhat'));
  }
  if (both.some(({ siblings }) => siblings)) {
    warn('siblings-not-counted', msg('policy.gainsLossesFollow'));
  }
  if (result.draws < ENOUGH_DRAWS) warn('few-draws', msg('policy.intervalsFromFewer', { enoughDraws: ENOUGH_DRAWS }));
  if (result.baseline?.against === 'observed' && result.baseline.agreement.mean < CLOSE_BASELINE) {
    warn(
      'baseline-differs',
      msg('policy.todaysRulesSimulated', { agreement: shareOf(students, 0)(result.baseline.agreement.mean) }),
    );
  }
  return warnings;
}
