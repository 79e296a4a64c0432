import { readsCatchment, usesCatchments } from '../admission/rules/catchments';
import { catchmentWarnings } from '../market/catchments/audit';
import { EVERYONE } from '../market/input/outcomes-spec';
import type { Warning } from '../text/errors';
import { identityOf, msg, type Text } from '../text/message';
import { COST_PARTS } from './costs';
import { intervalIn, type Summary } from './outcomes/totals';
import type { BeforeAndAfter, ScenarioResult } from './scenario-result';
import type { Simulation } from './simulate';

function figureIn(summary: Summary, name: string, at = 0): BeforeAndAfter | undefined {
  const [today, scenario, change] = ['today', 'scenario', 'change'].map((side) =>
    intervalIn(summary, `${name} ${side}`, at),
  );
  return today && scenario && { today, scenario, change };
}

function figuresIn<Name extends string>(summary: Summary, prefix: string, names: Name[]): Record<Name, BeforeAndAfter> {
  return Object.fromEntries(names.map((name) => [name, figureIn(summary, `${prefix} ${name}`)])) as never;
}

/** What a scenario costs, and who then enrols, where the study asks. */
export function aftermathOf(
  { baseline, regime }: Simulation,
  summary: Summary,
): Pick<ScenarioResult, 'costs' | 'enrolment'> {
  const { costs, takeUp } = baseline.input;
  const schools = regime.market.schools.ids.flatMap((school, at) => {
    const enrolment = figureIn(summary, 'school.intake enrolled', at);
    return enrolment ? { school, enrolment } : [];
  });
  return {
    ...(costs && { costs: { currency: costs.currency, ...figuresIn(summary, 'cost', [...COST_PARTS, 'carried']) } }),
    ...(takeUp && {
      enrolment: { ...figuresIn(summary, 'take-up', ['accepted', 'moved', 'lost', 'enrolled']), schools },
    }),
  };
}

export function aftermathWarnings({ baseline, regime }: Simulation, { name, groups }: ScenarioResult): Warning[] {
  const { input, enrolment } = baseline;
  const warnings: Warning[] = [];
  const warn = (code: string, message: Text): number => warnings.push({ code, message });
  const { unplaced, students } = groups[EVERYONE];
  const more = students * (unplaced.scenario.mean - unplaced.today.mean);
  if (input.costs && more >= 1) warn('unplaced-cost', msg('policy.scenarioLeavesMore', { name }));
  if (
    enrolment &&
    !enrolment.model.knowsUnoffered &&
    students * Math.max(unplaced.today.mean, unplaced.scenario.mean) >= 1
  )
    warn('no-offer-unknown', msg('policy.scenarioStudentsNo', { name }));
  const [before, after] = [baseline.regime.rules.catchments, regime.rules.catchments];
  if (before === after) return warnings;
  if (after && !usesCatchments(regime.rules, regime.groups))
    warn('unused-catchments', msg('policy.scenarioChangesCatchments', { name }));
  if (readsCatchment(input.fitted?.model.student ?? []))
    warn('catchment-tastes', msg('policy.scenarioChangesCatchmentsRules', { name }));
  const known = before ? catchmentWarnings(input.market, before).map(({ message }) => identityOf(message)) : [];
  for (const { code, message } of after ? catchmentWarnings(input.market, after) : [])
    if (!known.includes(identityOf(message))) warn(code, msg('policy.scenario2', { scenario: name, text: message }));
  return warnings;
}
