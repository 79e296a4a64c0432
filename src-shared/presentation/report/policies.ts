import { paragraph, warningBlocks, type Block } from '../blocks';
import { describeScenario, scenarioBlocks, scenarioFindings } from '../scenario';
import { comparisonBlocks } from '../scenario-charts';
import { staleness, underHeading, type Sources } from './document';

// All that a report says about scenarios.

/** Each scenario's first `most` findings. The first of them leads. */
export function policySummary({ scenarios, template }: Sources, most = Infinity): Block[] {
  return scenarios.flatMap((scenario) => {
    const { result } = scenario;
    const [first, ...others] = scenarioFindings(result).slice(0, most);
    return underHeading(result.name, [
      ...staleness(scenario),
      ...(first ? [paragraph(first, 'lead')] : []),
      { type: 'list', items: others },
      paragraph(describeScenario(result.spec)),
      // In a brief, the warnings are only a few lines further on.
      ...(template === 'brief' ? [] : warningBlocks(result.warnings)),
    ]);
  });
}

export function policyComparison({ scenarios }: Sources): Block[] {
  const blocks = comparisonBlocks(scenarios.map(({ result }) => result));
  return blocks.length > 0 ? [...staleness(...scenarios), ...blocks] : [];
}

export function policyDetails({ scenarios }: Sources): Block[] {
  return scenarios.flatMap((one) => underHeading(one.result.name, [...staleness(one), ...scenarioBlocks(one.result)]));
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
  return scenarios.length > 0 ? [paragraph(draws)] : [];
}
