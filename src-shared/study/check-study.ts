import { admissionUnder } from '../admission/admit';
import { spellOutGroups } from '../admission/rules-spec';
import { dryRunScenario } from '../analyses/dry-run/scenario';
import { checkExploration } from '../analyses/exploration/check';
import { compileTerm, selectStudents } from '../market/formula/terms';
import type { Market } from '../market/market';
import { estimatorFor } from '../models/registry';
import { conductOf } from '../policy/conduct';
import { regimeOf } from '../policy/levers';
import { isImpossible } from '../policy/levers/lever';
import { lensesOf } from '../policy/outcomes/lenses';
import { feedbackOf } from '../policy/peer-effects';
import { locate, within } from '../text/errors';
import type { Study } from './study';

/** Finds the mistakes that are cheap to find, so that none ends a run after a long estimation. */
export function checkStudy(market: Market, study: Study): void {
  const { rules, models, groups, scenarios, outcomes, explorations, seed } = study;
  const setting = { market, groups, seed };
  for (const [name, formula] of Object.entries(groups)) within(`groups.${name}`, () => selectStudents(market, formula));
  if (rules) within('rules', () => admissionUnder(setting, rules));
  models.forEach((model, index) => {
    within(`models[${index}].student`, () => model.student.forEach((formula) => compileTerm(market, formula)));
    within(`models[${index}]`, () =>
      estimatorFor(model).check?.({ market, rules: rules && spellOutGroups(rules, groups), model, seed }),
    );
    within(`models[${index}].dryRun.scenario`, () => dryRunScenario(study, model));
  });
  if (outcomes) lensesOf(setting, outcomes);
  const impossible = scenarios.flatMap((scenario, index) => {
    try {
      conductOf(market, scenario, scenario.model !== undefined);
      scenario.peerEffects?.forEach((effect) => feedbackOf(market, effect));
      regimeOf(setting, rules ?? { mechanism: 'deferred-acceptance' }, scenario);
      return [];
    } catch (error) {
      if (!isImpossible(error)) throw locate(`scenarios[${index}]`, error);
      return [locate(`scenarios[${index}]`, error)];
    }
  });
  // One impossible scenario is a finding, and the others still run. With no others, there is nothing to wait for.
  if (impossible.length > 0 && impossible.length === scenarios.length) throw impossible[0];
  explorations?.forEach((one, index) => within(`explorations[${index}]`, () => checkExploration(market, study, one)));
}
