import type { Rules } from '../../contract/rules-spec';
import type { ScenarioSpec } from '../../contract/scenario-spec';
import type { Setting } from '../../mechanisms/admission';
import { reads } from '../../mechanisms/registry';
import type { Favours } from '../../rules/favours';
import { coveredSchools } from '../../rules/formulas';
import { impossible, studentsNamed } from './lever';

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
  const keepRules = !!scenario.rules?.priorities;
  const unselective = endSelection && coveredSchools(market, endSelection.schools);
  const byCriteria = rules.priorities?.some(({ criteria }) => (criteria?.length ?? 0) > 1);
  if (bonus.length > 0 && byCriteria && (keepRules || !unselective || unselective.includes(0))) {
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
