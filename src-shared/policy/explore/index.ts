import type { ExplorationResult } from '../../contract/exploration-result';
import type { ExplorationSpec } from '../../contract/exploration-spec';
import { DEFAULT_DRAWS } from '../../contract/scenario-spec';
import type { Study } from '../../contract/study';
import { scenarioOf } from './check';
import { withDial } from './dials';
import type { Lab } from './lab';
import { compareModels } from './robustness';
import { placeSeats } from './seats';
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
