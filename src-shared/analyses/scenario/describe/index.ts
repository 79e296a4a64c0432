import { paragraph, warningBlocks, type Block } from '../../../document/blocks';
import { SHOW_ALL, type Privacy } from '../../../document/privacy';
import { EVERYONE, type Boundary } from '../../../market/input/outcomes-spec';
import { describeScenario } from '../../../policy/describe-scenario';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { plural } from '../../../text/format';
import { appealBlocks } from './appeal';
import { behaviourSentence, otherFindings, scenarioFindings, unsettledPart } from './findings';
import { flowBlocks } from './flows';
import { decileBlocks, gainsTable, sincerityBlocks, spreadBlocks, winnersChart } from './gains';
import { choiceBlocks, mixBlocks } from './levels';
import { placeBlocks } from './map';
import { schoolBlocks } from './schools';
import { ShownGroups } from './shown';
import { groupLabel, UNITS } from './words';

export interface ScenarioView {
  boundaries?: Boundary[];
  /** The most schools, and areas, to list. */
  most?: number;
  /** Adds a chart of winners and losers, where there is no comparison above it. */
  charted?: boolean;
}

function howItWasRun({ spec, draws, baseline, unit, groups }: ScenarioResult, privacy: Privacy): string {
  const varying = spec.model ? `the preferences of the model “${spec.model}” and any lottery` : 'any lottery';
  const against = baseline?.against === 'observed' ? 'observed' : 'replayed';
  const agreement = baseline
    ? ` The simulated “today” gives ${privacy.shareInWords(baseline.agreement.mean, groups[EVERYONE].students)} of students their ${against} school.`
    : '';
  return (
    `Brackets hold 95% intervals over ${plural(draws, 'draw')} of ${varying}. A figure without one was the same in ` +
    `every draw. ${UNITS[unit].meaning}${agreement}`
  );
}

function folded(title: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ type: 'details', title, blocks }] : [];
}

export function scenarioBlocks(
  result: ScenarioResult,
  privacy = SHOW_ALL,
  { boundaries, most, charted }: ScenarioView = {},
): Block[] {
  const groups = new ShownGroups(result, privacy);
  const usable = result.converged !== false;
  const title = `Winners, losers and welfare${usable ? '' : ` (${unsettledPart(result)})`}`;
  const breakdowns = (): Block[] => [
    ...sincerityBlocks(result, privacy),
    ...folded('The spread of gains', spreadBlocks(result, groups, privacy)),
    ...folded('Choices, travel and fairness', choiceBlocks(result, groups)),
    ...folded('Segregation and schoolmates', mixBlocks(result, groups)),
    ...folded('By income', decileBlocks(result, privacy)),
    ...folded('By place', placeBlocks(result, privacy, boundaries, most)),
    ...folded('By school', schoolBlocks(result, privacy, most)),
    ...folded('Between types of school', flowBlocks(result, groups, privacy)),
    ...appealBlocks(
      result,
      UNITS[result.unit].short,
      (name) => groups.gains[groups.names.indexOf(name)].students !== null,
    ),
  ];
  return [
    paragraph(`${describeScenario(result.spec, result.droppedRules)} ${behaviourSentence(result)}`),
    ...warningBlocks(result.warnings),
    { type: 'list', items: [...scenarioFindings(result, privacy), ...otherFindings(result, privacy)] },
    ...(charted && usable ? [winnersChart(groups)] : []),
    ...(result.unanswered
      ? []
      : [
          gainsTable(result, title, 'Group', groups.names.map(groupLabel), groups.gains),
          paragraph(howItWasRun(result, privacy), 'muted'),
        ]),
    ...(usable ? breakdowns() : []),
  ];
}
