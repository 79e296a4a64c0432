import { paragraph, warningBlocks, type Block } from '../../../document/blocks';
import { EVERYONE, type Boundary } from '../../../market/input/outcomes-spec';
import { describeScenario } from '../../../policy/describe-scenario';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { shareOf } from '../../../text/cells';
import { decimal } from '../../../text/format';
import { msg, phrase, type Text } from '../../../text/message';
import { costBlocks, enrolmentBlocks } from './aftermath';
import { appealBlocks } from './appeal';
import { behaviourSentence, otherFindings, scenarioFindings, unsettledPart } from './findings';
import { flowBlocks } from './flows';
import { decileBlocks, gainsTable, sincerityBlocks, spreadBlocks, winnersChart } from './gains';
import { choiceBlocks, mixBlocks } from './levels';
import { placeBlocks } from './map';
import { schoolBlocks } from './schools';
import { groupGains, groupNames } from './shown';
import { groupLabel, UNITS } from './words';

export interface ScenarioView {
  boundaries?: Boundary[];
  /** The most schools, and areas, to list. */
  most?: number;
  /** Adds a chart of winners and losers, where there is no comparison above it. */
  charted?: boolean;
}

function howItWasRun({ spec, draws, baseline, unit, groups }: ScenarioResult): Text {
  const varying = spec.model ? msg('scenario.preferencesModelAny', { model: spec.model }) : msg('scenario.anyLottery');
  const against = baseline?.against === 'observed' ? msg('scenario.observed') : msg('scenario.replayed');
  const agreement = baseline
    ? msg('scenario.simulatedTodayGives', {
        agreement: shareOf(groups[EVERYONE].students)(baseline.agreement.mean),
        against,
      })
    : '';
  return msg('scenario.bracketsHoldIntervals', {
    draws: decimal(draws),
    varying,
    meaning: UNITS[unit].meaning,
    agreement,
  });
}

function folded(title: Text, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ type: 'details', title, blocks }] : [];
}

export function scenarioBlocks(result: ScenarioResult, { boundaries, most, charted }: ScenarioView = {}): Block[] {
  const names = groupNames(result);
  const usable = result.converged !== false;
  const title = msg('scenario.winnersLosersWelfare', { usable: usable ? '' : phrase` (${unsettledPart(result)})` });
  const breakdowns = (): Block[] => [
    ...sincerityBlocks(result),
    ...folded(msg('scenario.costs'), costBlocks(result)),
    ...folded(msg('scenario.offersEnrolment'), enrolmentBlocks(result, most)),
    ...folded(msg('scenario.spreadGains'), spreadBlocks(result)),
    ...folded(msg('scenario.choicesTravelFairness'), choiceBlocks(result)),
    ...folded(msg('scenario.segregationSchoolmates'), mixBlocks(result)),
    ...folded(msg('scenario.income'), decileBlocks(result)),
    ...folded(msg('scenario.place'), placeBlocks(result, boundaries, most)),
    ...folded(msg('scenario.school'), schoolBlocks(result, most)),
    ...folded(msg('scenario.betweenTypesSchool'), flowBlocks(result)),
    ...appealBlocks(result, UNITS[result.unit].short),
  ];
  return [
    paragraph(phrase`${describeScenario(result.spec, result.droppedRules)} ${behaviourSentence(result)}`),
    ...warningBlocks(result.warnings),
    { type: 'list', items: [...scenarioFindings(result), ...otherFindings(result)] },
    ...(charted && usable ? [winnersChart(result)] : []),
    ...(result.unanswered
      ? []
      : [
          gainsTable(
            result,
            title,
            msg('scenario.group'),
            names.map(groupLabel),
            names.map((name) => groupGains(result, name)),
          ),
          paragraph(howItWasRun(result), 'muted'),
        ]),
    ...(usable ? breakdowns() : []),
  ];
}
