import type { Market } from '../../../market/market';
import { gradeOf, type Identification } from '../../common/identification-result';
import { instrumentFinding } from './instruments';
import type { Design } from '../design';
import type { TwoSidedSpec } from '../spec';
import { countFinding, variationFinding } from './count';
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
