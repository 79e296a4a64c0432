import type { Setting } from '../../admission/admit';
import { reads } from '../../admission/mechanisms/registry';
import type { Favours } from '../../admission/rules/favours';
import { coveredSchools } from '../../admission/rules/formulas';
import type { Rules } from '../../admission/rules-spec';
import type { ScenarioSpec } from '../scenario-spec';
import { impossible, studentsNamed } from './lever';
import { changesAt, rulesAt } from './rules/changes';

/** Bonus points, and the end of selection. `rules` are the scenario's. */
export function favoursOf(setting: Setting, scenario: ScenarioSpec, rules: Rules): Favours {
  const { bonus = [], endSelection } = scenario;
  const { market } = setting;
  if ((bonus.length > 0 || endSelection) && reads(rules, 'orderBy')) {
    throw impossible(
      "Under serial dictatorship all students stand in one queue, and schools' own rankings play no part.",
      'Change what the queue is ordered by, or give a group priority.',
    );
  }
  const written = [scenario.rules, scenario.addRules].flatMap((part) => rulesAt(part, 'priorities'));
  const changed = changesAt(scenario, 'priorities').map(({ to }) => to);
  const keepRules = (rules.priorities ?? []).map((rule) => written.includes(rule) || changed.includes(rule));
  const unselective = endSelection && coveredSchools(market, endSelection.schools);
  const selective = !unselective || unselective.includes(0);
  const byCriteria = rules.priorities?.some(
    ({ criteria = [] }, at) => criteria.length > 1 && (selective || keepRules[at]),
  );
  if (bonus.length > 0 && byCriteria) {
    throw impossible(
      'Priorities are a list of criteria, so there is no score to add bonus points to.',
      'Add a criterion for the group, or give the priorities as points.',
    );
  }
  const bonuses = bonus.map(({ students, schools, points }) => ({
    students: studentsNamed(setting, students),
    schools: coveredSchools(market, schools),
    points,
  }));
  return { unselective, keepRules, bonuses };
}
