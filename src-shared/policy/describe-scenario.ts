import type { Rules } from '../admission/rules-spec';
import { joined, msg, type Text } from '../text/message';
import { leversIn } from './levers/registry';
import { describeRuleChanges } from './rule-changes/describe';
import type { ScenarioSpec } from './scenario-spec';

const MOST_NAMED = 3;

/** What a scenario changes, as a sentence. `dropped` are today's rules that its own lists leave out. */
export function describeScenario(scenario: ScenarioSpec, dropped?: Partial<Rules>): Text {
  const levers = leversIn(scenario).flatMap(({ lever, value }) => {
    const phrases = lever.describe(value);
    return phrases.length > MOST_NAMED && lever.summarise ? lever.summarise(phrases.length) : phrases;
  });
  const changes = [...describeRuleChanges(scenario, dropped), ...levers];
  return changes.length > 0
    ? msg('policy.whatChanges', { changes: joined(changes, '; ') })
    : msg('policy.nothingChangesFrom');
}
