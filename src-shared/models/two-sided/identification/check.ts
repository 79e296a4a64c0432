import type { Market } from '../../../market/market';
import { InputError } from '../../../text/errors';
import { derivativeFindings } from '../../average-derivative';
import type { ModelSpec } from '../../model-spec';
import { instrumentFinding } from '../control-function/strength';
import { designOf, type Design } from '../design';
import type { TwoSidedSpec } from '../spec';
import { countFinding, variationFinding } from './count';
import { gradeOf, type CheckFinding, type Identification } from './result';
import { reachFindings, vacancyFindings } from './schools';
import { shiftersOf } from './shifters';

/** What can be said about a design before anything is estimated. */
export function checkDesign(market: Market, model: TwoSidedSpec, design: Design): Identification {
  const { screens, levels } = design.structure;
  // Where nobody is ever refused, there is only one side to learn about.
  const sides = (screens.includes(1) ? (['student', 'school'] as const) : []).map(
    (side) => [side, shiftersOf(market, design, side)] as const,
  );
  const firstStages = design.controls?.firstStages;
  const findings = [
    ...sides.map(([side, found]) => countFinding(side, found)),
    ...sides.flatMap(([side, found]) => variationFinding(side, found, levels)),
    ...vacancyFindings(market, design, model.school?.length ?? 0),
    ...reachFindings(market, design),
    ...(firstStages?.map(instrumentFinding) ?? []),
  ];
  return { grade: gradeOf(findings), findings, ...(firstStages && { firstStages }) };
}

/** The check for a model that is being edited. What would stop a run as not identified is one of its findings. */
export function checkIdentification(market: Market, model: ModelSpec): Identification {
  try {
    if (model.estimator === 'two-sided') return checkDesign(market, model, designOf(market, model));
    const findings = model.estimator === 'average-derivative' ? derivativeFindings({ market, model, seed: 0 }) : [];
    return { grade: gradeOf(findings), findings };
  } catch (error) {
    if (!(error instanceof InputError) || !['not-identified', 'empty-level'].includes(error.problem.code)) throw error;
    const { code, cause, remedy } = error.problem;
    const message = `${cause.replace(' (not-identified)', '')} The model cannot be run.`;
    const finding: CheckFinding = {
      check: code === 'empty-level' ? 'reach' : 'terms',
      grade: 'not-identified',
      message,
      remedy,
    };
    return { grade: finding.grade, findings: [finding] };
  }
}
