import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import type { Study } from '../../study/study';
import { scenarioOf } from './check';
import { withDial } from './dials';
import type { Lab } from './lab';
import type { ExplorationResult } from './result';
import { compareModels } from './robustness';
import { placeSeats } from './seats';
import type { ExplorationSpec } from './spec';
import { seekGoal, sweep } from './sweep';

export function explore(
  lab: Lab,
  study: Pick<Study, 'scenarios' | 'models' | 'rules'>,
  spec: ExplorationSpec,
): Promise<ExplorationResult> {
  // Under the exploration's name, so that warnings say what they are about.
  const scenario = { ...scenarioOf(study, spec), name: spec.name };
  const draws = spec.draws ?? scenario.draws ?? DEFAULT_DRAWS;
  if (spec.kind === 'seats') return placeSeats(lab, spec, scenario, draws);
  if (spec.kind === 'robustness')
    return compareModels(
      lab,
      spec,
      scenario,
      study.models.map(({ name }) => name),
      draws,
    );
  const [base, dial] = withDial(scenario, study.rules, spec.vary);
  return spec.kind === 'sweep' ? sweep(lab, spec, base, dial, draws) : seekGoal(lab, spec, base, dial, draws);
}
