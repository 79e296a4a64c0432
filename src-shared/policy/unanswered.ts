import { widensMenus } from '../behaviour/menus';
import { EVERYONE } from '../market/input/outcomes-spec';
import { longestRow } from '../market/market';
import { msg, type Text } from '../text/message';
import { leversIn } from './levers/registry';
import type { ScenarioResult } from './scenario-result';
import type { Simulation } from './simulate';

/** A change that moves fewer than this share of students is a zero. */
const HARDLY_ANY = 0.002;

export interface Unanswered {
  text: Text;
  /** Whether the figures would say nothing but that the model cannot see the change. */
  wholly: boolean;
}

function pullsOtherLevers({ baseline, regime }: Simulation, { spec }: ScenarioResult, but?: string): boolean {
  const [today, after]: Record<string, unknown>[] = [baseline.regime.rules, regime.rules];
  const differs = (key: string): boolean => JSON.stringify(today[key] ?? null) !== JSON.stringify(after[key] ?? null);
  return leversIn(spec).length > 0 || Object.keys(after).some((key) => key !== but && differs(key));
}

/** What a scenario asks that its model, or the submitted lists, cannot answer. `knowsKinds`: who ignores a limit. */
export function unansweredIn(
  simulation: Simulation,
  result: ScenarioResult,
  knowsKinds: boolean,
): Unanswered | undefined {
  const { baseline, regime, conduct } = simulation;
  const { source, input } = baseline;
  const { lists } = input.market;
  const { winners, losers } = result.groups[EVERYONE];
  const isZero = winners.mean + losers.mean < HARDLY_ANY;
  const frozen = conduct.behaviour === 'unchanged';
  const [before, after] = [baseline.regime, regime].map(({ rules }) => rules.listLimit ?? Infinity);
  const verdict = (lever: string, question: Text, why: Text): Unanswered => {
    const remedy = lists
      ? msg('policy.useModelMethod')
      : lever === 'listLimit'
        ? msg('policy.methodWithinReach')
        : msg('policy.methodWithinReachCan');
    return {
      text: msg('policy.submittedListsModel', { ifThe: frozen, question, why, remedy }),
      wholly: isZero || !pullsOtherLevers(simulation, result, lever),
    };
  };

  const raised = after > before && (!lists || longestRow(lists) >= before);
  if (raised && frozen && longestRow(lists!) === before)
    return verdict('listLimit', msg('policy.higherLimitLists'), msg('policy.theyDoNot'));
  const unseen = raised ? source.blindToLimit || (isZero && !knowsKinds) : after < before && isZero && !lists;
  if (unseen && !frozen) return verdict('listLimit', msg('policy.anotherLimitLists'), msg('policy.takesNoFamily'));
  if ((frozen ? isZero : source.blindToMenus) && widensMenus(baseline.regime, regime))
    return verdict('eligibility', msg('policy.openingMoreSchools'), msg('policy.noFamilyThen'));
  if (source.blindToRefusals && isZero && !frozen && pullsOtherLevers(simulation, result)) {
    const text = msg('policy.modelCannotSay');
    return { text, wholly: true };
  }
  return undefined;
}
