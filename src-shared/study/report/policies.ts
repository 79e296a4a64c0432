import { explorationBlocks, explorationFinding } from '../../analyses/exploration/describe';
import { describeScenario, scenarioBlocks, scenarioFindings } from '../../analyses/scenario/describe';
import { comparisonBlocks } from '../../analyses/scenario/describe/comparison';
import { behaviourSentence, otherFindings } from '../../analyses/scenario/describe/findings';
import { paragraph, warningBlocks, type Block } from '../../document/blocks';
import { staleness, underHeading, type Sources } from '../../document/printed';

// All that a report says about scenarios.

/** Of schools, and of areas, for each scenario. The window and results.json have them all. */
const MOST_LISTED = 12;

/** Each scenario's first `most` findings. The first of them leads. */
export function policySummary({ scenarios, explorations = [], template, privacy }: Sources, most = Infinity): Block[] {
  const answers = explorations.flatMap((one) =>
    underHeading(one.result.name, [...staleness(one), paragraph(explorationFinding(one.result, privacy))]),
  );
  const findings = scenarios.flatMap((scenario) => {
    const { result } = scenario;
    const [first, ...others] = [...scenarioFindings(result, privacy), ...otherFindings(result, privacy)].slice(0, most);
    return underHeading(result.name, [
      ...staleness(scenario),
      ...(first ? [paragraph(first, 'lead')] : []),
      { type: 'list', items: others },
      paragraph(`${describeScenario(result.spec, result.droppedRules)} ${behaviourSentence(result)}`),
      // In a brief, the warnings are only a few lines further on.
      ...(template === 'brief' ? [] : warningBlocks(result.warnings)),
    ]);
  });
  return [...findings, ...answers];
}

export function policyComparison({ scenarios, privacy }: Sources): Block[] {
  const blocks = comparisonBlocks(
    scenarios.map(({ result }) => result),
    privacy,
  );
  return blocks.length > 0 ? [...staleness(...scenarios), ...blocks] : [];
}

export function policyDetails({ study, scenarios, explorations = [], privacy }: Sources): Block[] {
  const view = { boundaries: study.outcomes?.boundaries, most: MOST_LISTED };
  return [
    ...scenarios.flatMap((one) =>
      underHeading(one.result.name, [...staleness(one), ...scenarioBlocks(one.result, privacy, view)]),
    ),
    ...explorations.flatMap((one) =>
      underHeading(one.result.name, [...staleness(one), ...explorationBlocks(one.result, privacy)]),
    ),
  ];
}

export function policyAssumptions({ scenarios }: Sources): string[] {
  const assumed =
    'Each scenario changes only what it names. Its intervals do not cover errors in the data or in these assumptions.';
  return scenarios.length > 0 ? [assumed] : [];
}

export function policyMethods({ scenarios }: Sources): Block[] {
  const draws =
    "Scenarios. Each draw runs today's rules and the scenario on the same preferences and the same lottery, so the " +
    'policy is all that separates them. Intervals run from the 2.5th to the 97.5th percentile of the draws.';
  const adapting =
    'Adapted lists. Families know their own priorities but not their lottery number, and believe the cutoffs of ' +
    'resampled markets. They change their lists in turn until none can gain, beyond a small tolerance, from another. ' +
    'See Fack, Grenet and He (2019), "Beyond Truth-Telling", American Economic Review 109(4), appendix C.2.';
  const standIn =
    'A limit on lists. Sincere families list their favourites up to the limit. Where cutoffs can be foreseen, the others ' +
    'end at the best school that would take them, so their whole lists stand in for the short ones that they would choose.';
  return [
    ...(scenarios.length > 0 ? [paragraph(draws)] : []),
    ...(scenarios.some(({ result }) => result.listFavourites !== undefined) ? [paragraph(standIn)] : []),
    ...(scenarios.some(({ result }) => result.equilibrium) ? [paragraph(adapting)] : []),
  ];
}
