import { mechanismMethod } from '../../admission/mechanisms/registry';
import { paragraph, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { describeScenario } from '../../policy/describe-scenario';
import type { ScenarioResult } from '../../policy/scenario-result';
import { CITATIONS } from '../../text/citations';
import { msg, phrase } from '../../text/message';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { scenarioBlocks } from './describe';
import { comparisonBlocks, comparisonCharts } from './describe/comparison';
import { behaviourSentence, otherFindings, scenarioFindings } from './describe/findings';

/** Of schools, and of areas, for each scenario. The window and results.json have them all. */
const MOST_LISTED = 12;
/** A little flatter than in the window, so that the first chart usually fits under the summary. */
const BRIEF_CHART_SCALE = 0.85;

const ASSUMED = msg('scenario.eachScenarioChanges');
const DRAWS = msg('scenario.scenariosEachDraw');
const ADAPTING = msg('scenario.adaptedListsFamilies', { fackGrenetHe: CITATIONS.fackGrenetHe });
const STAND_IN = msg('scenario.limitListsSincere');

/** A scenario's first few findings. The first of them leads. */
function summary(found: Finding<ScenarioResult>, { room }: ReportView): Block[] {
  const { result } = found;
  const [first, ...others] = [...scenarioFindings(result), ...otherFindings(result)].slice(0, room?.findingsEach);
  return underHeading(result.name, [
    ...staleness(found),
    ...(first ? [paragraph(first, 'lead')] : []),
    { type: 'list', items: others },
    paragraph(phrase`${describeScenario(result.spec, result.droppedRules)} ${behaviourSentence(result)}`),
    // In a brief, the warnings are only a few lines further on.
    ...(room ? [] : warningBlocks(result.warnings)),
  ]);
}

function briefCharts(results: ScenarioResult[], most: number): Block[] {
  const { halves, welfare } = comparisonCharts(results);
  // The winners without the losers would tell half the story, so they come together or give way to the net gain.
  return [...(halves.length <= most ? halves : []), ...welfare]
    .slice(0, most)
    .map((chart) => ({ ...chart, height: Math.round(BRIEF_CHART_SCALE * chart.height) }));
}

export function scenarioParts(found: Finding<ScenarioResult>[], view: ReportView): Part[] {
  const { study, room } = view;
  const results = found.map(({ result }) => result);
  const comparison = room ? briefCharts(results, room.charts) : comparisonBlocks(results);
  const details = (room ? [] : found).flatMap((one) =>
    underHeading(one.result.name, [
      ...staleness(one),
      ...scenarioBlocks(one.result, { boundaries: study.outcomes?.boundaries, most: MOST_LISTED }),
    ]),
  );
  const methods = [
    ...results.flatMap(({ spec }) => spec.rules?.mechanism ?? []).map(mechanismMethod),
    DRAWS,
    ...(results.some(({ listFavourites }) => listFavourites !== undefined) ? [STAND_IN] : []),
    ...(results.some(({ equilibrium }) => equilibrium) ? [ADAPTING] : []),
  ];
  return [
    { section: 'summary', blocks: found.flatMap((one) => summary(one, view)) },
    { section: 'policies', blocks: [...(comparison.length > 0 ? staleness(...found) : []), ...comparison, ...details] },
    { section: 'assumptions', blocks: [{ type: 'list', items: [ASSUMED] }] },
    { section: 'methods', blocks: methods.map((text) => paragraph(text)) },
  ];
}
