import { paragraph, warningBlocks, type Block } from '../../../document/blocks';
import { describeScenario } from '../../../policy/describe-scenario';
import { decimal } from '../../../text/format';
import { joined, msg, phrase, type Text } from '../../../text/message';
import { BEHAVIOUR_WORDS } from '../../scenario/describe/words';
import type { ExplorationResult } from '../result';
import { robustnessBlocks, robustnessFinding } from './robustness';
import { seatsBlocks, seatsFinding } from './seats';
import { goalBlocks, goalFinding, sweepBlocks, sweepFinding } from './sweep';

type Writer<Kind, Written> = (result: Extract<ExplorationResult, { kind: Kind }>) => Written;

const WRITERS: { [Kind in ExplorationResult['kind']]: [Writer<Kind, Text>, Writer<Kind, Block[]>] } = {
  sweep: [sweepFinding, sweepBlocks],
  goal: [goalFinding, goalBlocks],
  seats: [seatsFinding, seatsBlocks],
  robustness: [robustnessFinding, robustnessBlocks],
};

export function explorationFinding(result: ExplorationResult): Text {
  return WRITERS[result.kind][0](result as never);
}

export function explorationBlocks(result: ExplorationResult): Block[] {
  const assumed =
    result.kind === 'robustness'
      ? ''
      : msg('exploration.familiesAssumed', {
          behaviours: joined(
            result.behaviours.map((one) => BEHAVIOUR_WORDS[one]),
            msg('exploration.dependingSetting'),
          ),
        });
  const { scenario } = result.spec;
  const start =
    scenario === undefined
      ? msg('exploration.todaysRulesSeats')
      : phrase`“${scenario}”. ${describeScenario(result.scenario)}`;
  const basis = msg('exploration.based', { start, assumed });
  return [
    paragraph(explorationFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    ...WRITERS[result.kind][1](result as never),
    paragraph(msg('exploration.bracketsLinesIntervals', { basis, draws: decimal(result.draws) }), 'muted'),
  ];
}
