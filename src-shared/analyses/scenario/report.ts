import { mechanismMethod } from '../../admission/mechanisms/registry';
import { paragraph, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { describeScenario } from '../../policy/describe-scenario';
import type { ScenarioResult } from '../../policy/scenario-result';
import { CITATIONS } from '../../text/citations';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { scenarioBlocks } from './describe';
import { comparisonBlocks } from './describe/comparison';
import { behaviourSentence, otherFindings, scenarioFindings } from './describe/findings';

/** Of schools, and of areas, for each scenario. The window and results.json have them all. */
const MOST_LISTED = 12;
/** A little flatter than in the window, so that the first chart usually fits under the summary. */
const BRIEF_CHART_SCALE = 0.85;

const ASSUMED =
  'Each scenario changes only what it names. Its intervals do not cover errors in the data or in these assumptions.';
const DRAWS =
  "Scenarios. Each draw runs today's rules and the scenario on the same preferences and the same lottery, so the " +
  'policy is all that separates them. Intervals run from the 2.5th to the 97.5th percentile of the draws.';
const ADAPTING =
  'Adapted lists. Families know their own priorities but not their lottery number, and believe the cutoffs of ' +
  'resampled markets. They change their lists in turn until none can gain, beyond a small tolerance, from another. ' +
  `See ${CITATIONS.fackGrenetHe}, appendix C.2.`;
const STAND_IN =
  'A limit on lists. Sincere families list their favourites up to the limit. Where cutoffs can be foreseen, the others ' +
  'end at the best school that would take them, so their whole lists stand in for the short ones that they would choose.';

/** A scenario's first few findings. The first of them leads. */
function summary(found: Finding<ScenarioResult>, { privacy, room }: ReportView): Block[] {
  const { result } = found;
  const [first, ...others] = [...scenarioFindings(result, privacy), ...otherFindings(result, privacy)].slice(
    0,
    room?.findingsEach,
  );
  return underHeading(result.name, [
    ...staleness(found),
    ...(first ? [paragraph(first, 'lead')] : []),
    { type: 'list', items: others },
    paragraph(`${describeScenario(result.spec, result.droppedRules)} ${behaviourSentence(result)}`),
    // In a brief, the warnings are only a few lines further on.
    ...(room ? [] : warningBlocks(result.warnings)),
  ]);
}

function briefCharts(blocks: Block[], most: number): Block[] {
  const all = blocks.filter((block) => block.type === 'chart');
  // The winners without the losers would tell half the story, so they come together or give way to the net gain.
  const halves = all.filter(({ title }) => /^Who (gains|loses)/.test(title));
  return (halves.length <= most ? all : all.filter((chart) => !halves.includes(chart)))
    .slice(0, most)
    .map((chart) => ({ ...chart, height: Math.round(BRIEF_CHART_SCALE * chart.height) }));
}

export function scenarioParts(found: Finding<ScenarioResult>[], view: ReportView): Part[] {
  const { study, privacy, room } = view;
  const results = found.map(({ result }) => result);
  const whole = comparisonBlocks(results, privacy);
  const comparison = room ? briefCharts(whole, room.charts) : whole;
  const details = (room ? [] : found).flatMap((one) =>
    underHeading(one.result.name, [
      ...staleness(one),
      ...scenarioBlocks(one.result, privacy, { boundaries: study.outcomes?.boundaries, most: MOST_LISTED }),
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
