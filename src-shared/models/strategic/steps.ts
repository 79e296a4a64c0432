import { resampleCutoffs } from '../../behaviour/chances/cutoffs';
import { cellsOf, groupsOf } from '../../behaviour/chances/groups';
import { heatMapOf } from '../../behaviour/chances/heat-map';
import { Random } from '../../numerics/random';
import type { Step } from '../estimator';
import { replicateSeconds, runReplicate, stretchedDraws } from './bootstrap';
import { cautionsOf } from './cautions';
import { strategicFirstChoices } from './first-choices';
import { layoutOf } from './layout';
import { leadsOf, outcomesUnder } from './outcomes';
import { problemOf, type FirstStep } from './problem';
import { resultOf } from './summarise';
import type { StrategicSpec } from './spec';
import { strategicUtilities, type StrategicState } from './utilities';

const step = <Args, Result>(
  name: string,
  run: Step<StrategicSpec, Args, Result>['run'],
): Step<StrategicSpec, Args, Result> => ({ name, run });

interface Range {
  from: number;
  to: number;
}

export const STEPS = {
  cells: step('cells', (input) =>
    layoutOf(input).beliefs === 'mixture'
      ? cellsOf(groupsOf(input.market, { ...input.model.sincereBy } as Record<string, string>))
      : undefined,
  ),
  cutoffs: step('cutoffs', (input, range: Range, progress) => {
    const { standing, cohorts, lists } = layoutOf(input);
    return resampleCutoffs(standing, cohorts, lists, { seed: input.seed, replicate: 0, ...range }, progress);
  }),
  cautions: step('cautions', (input, first: FirstStep) => cautionsOf(problemOf(input, first))),
  heatMap: step('heat-map', (input, { cutoffs }: FirstStep) => {
    const { standing, cohorts, programmes } = layoutOf(input);
    return cutoffs && heatMapOf(standing, cohorts, cutoffs, groupsOf(input.market, input.groups), programmes);
  }),
  outcomes: step('outcomes', (input, { state, from, to }: Range & { state: StrategicState }, progress) => {
    const layout = layoutOf(input);
    const source = strategicUtilities(input, state);
    const leads = leadsOf(problemOf(input, state.first));
    const outcomesOf = outcomesUnder(layout, layout.cohorts, groupsOf(input.market, input.groups), leads);
    return Array.from({ length: to - from }, (_, k) => {
      progress(k / (to - from));
      return outcomesOf(source.draw(from + k), new Random(input.seed, 'comparison lottery', from + k).integer(2 ** 32));
    });
  }),
  firstChoices: step('first-choices', strategicFirstChoices),
  stretch: step('stretch', stretchedDraws),
  cost: step('cost', replicateSeconds),
  replicate: step('replicate', runReplicate),
  result: step('result', resultOf),
};
