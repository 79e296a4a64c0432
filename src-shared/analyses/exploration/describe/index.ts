import { paragraph, warningBlocks, type Block } from '../../../document/blocks';
import { SHOW_ALL, type Privacy } from '../../../document/privacy';
import { describeScenario } from '../../../policy/describe-scenario';
import { plural } from '../../../text/format';
import { BEHAVIOUR_WORDS } from '../../scenario/describe/words';
import type { ExplorationResult } from '../result';
import { robustnessBlocks, robustnessFinding } from './robustness';
import { seatsBlocks, seatsFinding } from './seats';
import { goalBlocks, goalFinding, sweepBlocks, sweepFinding } from './sweep';

type Writer<Kind, Written> = (result: Extract<ExplorationResult, { kind: Kind }>, privacy: Privacy) => Written;

const WRITERS: { [Kind in ExplorationResult['kind']]: [Writer<Kind, string>, Writer<Kind, Block[]>] } = {
  sweep: [sweepFinding, sweepBlocks],
  goal: [goalFinding, goalBlocks],
  seats: [seatsFinding, seatsBlocks],
  robustness: [robustnessFinding, robustnessBlocks],
};

export function explorationFinding(result: ExplorationResult, privacy = SHOW_ALL): string {
  return WRITERS[result.kind][0](result as never, privacy);
}

export function explorationBlocks(result: ExplorationResult, privacy = SHOW_ALL): Block[] {
  const assumed =
    result.kind === 'robustness'
      ? ''
      : ` Families are assumed to ${result.behaviours.map((one) => BEHAVIOUR_WORDS[one]).join(' or, depending on the setting, to ')}.`;
  const { scenario } = result.spec;
  const start =
    scenario === undefined ? "today's rules and seats." : `“${scenario}”. ${describeScenario(result.scenario)}`;
  const basis = `Based on ${start}${assumed}`;
  return [
    paragraph(explorationFinding(result, privacy), 'lead'),
    ...warningBlocks(result.warnings),
    ...WRITERS[result.kind][1](result as never, privacy),
    paragraph(`${basis} Brackets and lines are 95% intervals over ${plural(result.draws, 'draw')}.`, 'muted'),
  ];
}
