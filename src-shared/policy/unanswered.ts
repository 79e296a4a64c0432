import { widensMenus } from '../behaviour/menus';
import { EVERYONE } from '../market/input/outcomes-spec';
import { longestRow } from '../market/market';
import { leversIn } from './levers/registry';
import type { ScenarioResult } from './scenario-result';
import type { Simulation } from './simulate';

/** A change that moves fewer than this share of students is a zero. */
const HARDLY_ANY = 0.002;

export interface Unanswered {
  text: string;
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
  const verdict = (lever: string, question: string, why: string): Unanswered => {
    const remedy = lists
      ? 'Use a model with the method "within-reach", which "recommended" picks, and let families adapt.'
      : lever === 'listLimit'
        ? 'The method "within-reach" can, once you import the lists that families submitted.'
        : 'The method "within-reach" can, given the rules by which schools rank students.';
    return {
      text: `${frozen ? 'the submitted lists' : 'this model'} cannot say what ${question} would do, because ${why}. ${remedy}`,
      wholly: isZero || !pullsOtherLevers(simulation, result, lever),
    };
  };

  const raised = after > before && (!lists || longestRow(lists) >= before);
  if (raised && frozen && longestRow(lists!) === before)
    return verdict('listLimit', 'a higher limit on lists', 'they do not show what families would add');
  const unseen = raised ? source.blindToLimit || (isZero && !knowsKinds) : after < before && isZero && !lists;
  if (unseen && !frozen)
    return verdict('listLimit', 'another limit on lists', 'it takes no family to be held back by one');
  if ((frozen ? isZero : source.blindToMenus) && widensMenus(baseline.regime, regime))
    return verdict(
      'eligibility',
      'opening more schools to families',
      'no family then applies to one that is closed to it today',
    );
  if (source.blindToRefusals && isZero && !frozen && pullsOtherLevers(simulation, result)) {
    const text =
      'this model cannot say what the change would do, because it cannot tell who lost a lottery, and so takes every tied student to have the school that they wanted. ' +
      'The method "within-reach" can, given the lists that families submitted or the lottery numbers.';
    return { text, wholly: true };
  }
  return undefined;
}
