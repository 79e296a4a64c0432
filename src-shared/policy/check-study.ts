import { within } from '../contract/errors';
import type { Study } from '../contract/study';
import { estimatorFor } from '../estimation/registry';
import { compileTerm, selectStudents } from '../formula/terms';
import type { Market } from '../market/market';
import { admissionUnder } from '../mechanisms/admission';
import { leversOf, rulesOfScenario } from './levers';

/** Finds the mistakes that are cheap to find, so that none ends a run after a long estimation. */
export function checkStudy(market: Market, { rules, models, groups, scenarios, seed }: Study): void {
  const setting = { market, groups, seed };
  for (const [name, formula] of Object.entries(groups)) within(`groups.${name}`, () => selectStudents(market, formula));
  if (rules) within('rules', () => admissionUnder(setting, rules));
  models.forEach((model, index) => {
    within(`models[${index}].student`, () => model.student.forEach((formula) => compileTerm(market, formula)));
    within(`models[${index}]`, () => estimatorFor(model).check?.({ market, rules, model, seed }));
  });
  scenarios.forEach((scenario, index) => {
    within(`scenarios[${index}]`, () => {
      leversOf(setting, scenario);
      if (rules) admissionUnder(setting, rulesOfScenario(rules, scenario));
    });
  });
}
