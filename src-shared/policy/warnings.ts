import { honestyIsSafe, mechanismOf } from '../admission/mechanisms/registry';
import { paidSeatsOf } from '../behaviour/offers';
import type { Regime } from '../behaviour/regime';
import { EVERYONE } from '../market/input/outcomes-spec';
import { longestRow } from '../market/market';
import type { Warning } from '../text/errors';
import { percent } from '../text/format';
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

type Warn = (code: string, text: string) => void;

/** A way of gaming the rules that best responses to cutoffs do not cover. */
function tacticLeftOut({ rules, applicationCost }: Regime, valuesFees: boolean): string | undefined {
  const { trades, label, arrange, honestyIsSafe: safe, settings } = mechanismOf(rules);
  if (trades && (rules.listLimit || applicationCost > 0))
    return `${label} has no cutoffs for families to respond to, so they list their favourites however short or costly lists are.`;
  if (!valuesFees && paidSeatsOf(rules) && paidSeatsOf(rules)?.payAfter === undefined)
    return 'families could gain by offering fees tactically, and none is assumed to try.';
  if (!safe && !arrange && !settings?.includes('paidSeats'))
    return `under ${label.toLowerCase()} a family can, rarely, gain by dropping a school, and none is assumed to try.`;
  return rules.siblings
    ? 'each child is assumed to list for themselves, though siblings could gain by listing together.'
    : undefined;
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
      warn(
        'lists-not-adapted',
        "the model has families misjudge their chances, so under today's mechanism and limit each keeps its list unless its wishes change. Under another, they are taken to judge well. In time, real families would learn.",
      );
    else if (facts.trustsLists && atLimit)
      warn(
        'lists-not-adapted',
        'today\'s limit on lists rewards leaving out long shots, but the model takes each list for all that a family wants, so none turns to a school that it left out. Use the method "recommended" to let them.',
      );
  } else if (risky || !honestyIsSafe(today)) {
    const lists = conduct.behaviour === 'unchanged' ? 'keep the lists that they submitted' : 'list schools honestly';
    warn(
      'lists-not-adapted',
      `${risky ? 'these rules reward' : "today's rules reward"} listing schools tactically, but families are assumed to ${lists}. ` +
        'Real families would adapt their lists, so the real effect may differ by more than the intervals show.',
    );
  } else if (conduct.behaviour === 'unchanged' && (regime.successor || regime.adjustments.length > 0)) {
    warn(
      'lists-not-adapted',
      'the schools change, but no family lists another in response, so losses are overstated and gains understated.',
    );
  }
  const { arrange, honestyIsSafe: safeToday } = mechanismOf(today);
  if (facts.trustsLists && result.equilibrium && arrange && !safeToday)
    warn(
      'baseline-differs',
      `the model takes the submitted lists for honest ones, yet today's rules reward tactics, so families in the simulated "today" change them. Use a model of tactical lists, or assume that families list truthfully.`,
    );
  const [limit, newLimit] = [today, after].map(({ listLimit }) => listLimit ?? Infinity);
  if (
    atLimit &&
    newLimit > limit &&
    (conduct.behaviour === 'unchanged' || (facts.trustsLists && baseline.source.outsideOption))
  )
    warn('lists-not-extended', 'lists may be longer, but none grows, because only the submitted ones are known.');
  const { listFavourites = NaN } = result;
  if (newLimit < limit && facts.untried && conduct.sincere === undefined && listFavourites > 0)
    warn(
      'lists-not-adapted',
      "today's lists cannot show who would drop long shots to fit a limit, so those who list them now go on doing so. That is the worst case: set the share who list honestly to see others.",
    );
  if (newLimit !== limit && listFavourites < 1 && !result.equilibrium)
    warn(
      'chances-foreseen',
      'families who weigh their chances are taken to judge them well, so a limit on lists costs them nothing. Real ones sometimes misjudge, and the limit then matters more than these figures show.',
    );

  const unsettled = (what: string, search?: Settling): void => {
    if (!search || search.settled === 1) return;
    const effect =
      search.settled < MOSTLY_SETTLED
        ? 'so its numbers cannot be used'
        : 'and those draws stand as the search left them';
    warn('not-settled', `${what} did not settle in ${percent(1 - search.settled, 0)} of the draws, ${effect}.`);
  };
  unsettled("families' lists", result.equilibrium);
  unsettled('school averages', result.peerEffects);
  if (facts.searchCut)
    warn('search-cut', 'some families had too many lists to compare, and took the best that was found.');
}

export function warningsOf(simulation: Simulation, result: ScenarioResult, facts: Facts): Warning[] {
  const { baseline, regime } = simulation;
  const { source, lenses } = baseline;
  const warnings: Warning[] = [];
  const warn: Warn = (code, text) => warnings.push({ code, message: `Scenario "${result.name}": ${text}` });
  behaviourWarnings(simulation, result, facts, warn);
  for (const { name, students } of lenses.groups)
    if (students === 0) warn('empty-group', `the group "${name}" has no students.`);
  if (Object.values(result.groups).some(({ welfare }) => !welfare)) {
    const money = result.spec.welfareIn ? ', or fees do not deter them in every draw' : '';
    warn(
      'not-identified',
      `some students move to or from a school with no finite estimate${money}, so welfare is left out.`,
    );
  }
  const { unplaced } = result.groups[EVERYONE];
  const places = Math.max(unplaced.today.mean, unplaced.scenario.mean) >= SOME_UNPLACED;
  if (source.unit !== 'places' && !source.outsideOption && places) {
    warn(
      'no-outside-option',
      'the model has no worth for going elsewhere, so having no place counts as the worst school, and no family turns a school down. That can overstate gains and losses several times. Use the method "recommended", or set "outsideOption".',
    );
  }
  if (facts.unranked >= 0.005 && source.unit !== 'places') {
    warn(
      'missing-priority',
      `${percent(facts.unranked, 0)} of applications are to schools where the data gives the student no priority. They rank last there. Import priorities for every pair, or describe them in the rules.`,
    );
  }
  if ((facts.astray ?? 0) > FEW_ASTRAY) {
    warn(
      'not-settled',
      `for ${percent(facts.astray!, 0)} of families, the search found no tastes under which the form that they sent was nearly their best. The figures are less sure than their intervals say.`,
    );
  }
  const both = [baseline.regime.rules, regime.rules];
  if (!facts.valuesFees && both.some(paidSeatsOf)) {
    warn(
      'fees-not-counted',
      'nothing says what money is worth to families, so they offer the fees that they did, and gains count only which school a student gets.',
    );
  }
  if (both.some(({ siblings }) => siblings)) {
    warn(
      'siblings-not-counted',
      "gains and losses follow each student's own list, and put no value on staying with a sibling.",
    );
  }
  if (result.draws < ENOUGH_DRAWS) warn('few-draws', `intervals from fewer than ${ENOUGH_DRAWS} draws are too narrow.`);
  if (result.baseline?.against === 'observed' && result.baseline.agreement.mean < CLOSE_BASELINE) {
    warn(
      'baseline-differs',
      `today's rules, as simulated, give only ${percent(result.baseline.agreement.mean, 0)} of students their ` +
        'observed school. Gains and losses are measured from that simulation, not from the official result.',
    );
  }
  return warnings;
}
