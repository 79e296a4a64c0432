import { schoolLabel } from '../../models/common/describe-school-fit';
import type { FirstChoiceFit } from '../../models/common/school-fit-result';
import { leversIn } from '../../policy/levers/registry';
import type { ScenarioResult } from '../../policy/scenario-result';
import { quoteList } from '../../text/errors';
import { msg } from '../../text/message';

/** A scenario leans on a school that it names, or whose intake it moves by this many students. */
const MOVED = 5;

/** Marks the badly fitted schools in a result, and warns where it leans on one. */
export function withPoorFit(result: ScenarioResult, fit: FirstChoiceFit | undefined): ScenarioResult {
  const poor = new Map(fit?.schools.filter((one) => one.poor).map((one) => [one.school, one]));
  if (!fit || poor.size === 0) return result;
  const named = leversIn(result.spec).flatMap(({ lever, value }) => lever.schools?.(value) ?? []);
  const schools = result.schools?.map((one) => (poor.has(one.school) ? { ...one, poorFit: true } : one));
  const leant = (schools ?? []).filter(
    ({ school, poorFit, intake }) => poorFit && (named.includes(school) || Math.abs(intake.change?.mean ?? 0) >= MOVED),
  );
  if (leant.length === 0) return { ...result, schools };
  const labels = quoteList(leant.map(({ school }) => schoolLabel(poor.get(school)!)));
  const calibrated = fit.uncalibratedMiss === undefined ? '' : msg('scenario.untilCalibrated');
  const message = msg('scenario.scenarioLeansWhere', {
    scenario: result.name,
    labels,
    calibrated,
    ifThose: leant.length > 1,
  });
  return { ...result, schools, warnings: [...result.warnings, { code: 'poor-fit', message }] };
}
