import { z } from 'zod';
import { paragraph, underHeading, type Block } from '../../document/blocks';
import { EVERYONE } from '../../market/input/outcomes-spec';
import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import { within } from '../../text/errors';
import { msg } from '../../text/message';
import { analysis, staleness } from '../analysis';
import { modelKey, unnamed, type Plan } from '../plan';
import { scenarioInputs } from '../scenario';
import { checkExploration, scenarioOf } from './check';
import { explorationBlocks, explorationFinding } from './describe';
import { withDial } from './dials';
import { EXPLORATION_FORMS } from './forms';
import { crowded, labFor, trySeats, type Lab } from './lab';
import type { ExplorationResult } from './result';
import { compareModels } from './robustness';
import { placeSeats } from './seats';
import { explorationSchema, outcomesNamedBy, type ExplorationSpec } from './spec';
import { seekGoal, sweep } from './sweep';

function explore(lab: Lab, study: Plan, spec: ExplorationSpec): Promise<ExplorationResult> {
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

export const explorationAnalysis = analysis({
  name: 'exploration',
  step: 'compare',
  keys: { explorations: z.array(explorationSchema).optional() },
  list: 'explorations',
  specsIn: ({ explorations = [] }) => explorations,
  groups: (spec) => outcomesNamedBy(spec).flatMap(({ group = EVERYONE }) => (group === EVERYONE ? [] : group)),
  inputs: (spec, study) => ({ exploration: unnamed(spec), ...scenarioInputs(scenarioOf(study, spec), study) }),
  needs: (spec, study) =>
    spec.kind === 'robustness'
      ? study.models.flatMap(({ name }) => modelKey(name))
      : modelKey(scenarioOf(study, spec).model),
  check: (market, study) =>
    study.explorations?.forEach((one, index) =>
      within(`explorations[${index}]`, () => checkExploration(market, study, one)),
    ),
  tasks: { trySeats, crowded },
  async run(spec, job) {
    checkExploration(job.market, job.study, spec);
    return { result: await explore(labFor(job, spec), job.study, spec) };
  },
  answers: true,
  title: (name) => msg('exploration.exploration', { name }),
  doing: (name) => msg('exploration.exploring', { name }),
  tab: {
    label: msg('exploration.tradeOffsTargets'),
    forms: EXPLORATION_FORMS,
    blocks: (result: ExplorationResult) => explorationBlocks(result),
  },
  publish: (explorations) => ({ explorations }),
  report(found, { room }) {
    const each = (write: (result: ExplorationResult) => Block[]): Block[] =>
      found.flatMap((one) => underHeading(one.result.name, [...staleness(one), ...write(one.result)]));
    return [
      { section: 'summary', blocks: each((result) => [paragraph(explorationFinding(result))]) },
      { section: 'policies', blocks: room ? [] : each((result) => explorationBlocks(result)) },
    ];
  },
});
