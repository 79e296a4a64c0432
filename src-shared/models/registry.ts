import { averageDerivative } from './average-derivative';
import { withFarHomes } from './common/with-far-homes';
import { withSchoolAttributes } from './logit/school-attributes';
import type { Estimator, ModelInput } from './model';
import type { EstimatorName, ModelSpec } from './model-spec';
import { paidSeats } from './paid-seats';
import { recommended } from './recommended';
import { stability } from './stability';
import { strategic } from './strategic';
import { truthTelling } from './truth-telling';
import { twoSided } from './two-sided';
import { withMenus } from './two-sided/with-menus';
import { undominated } from './undominated';
import { withinReach } from './within-reach';

const NAMED: Record<Exclude<EstimatorName, 'recommended'>, Estimator> = {
  // It also keeps far homes from setting a cutoff, and so deals with them itself.
  'within-reach': withSchoolAttributes(withinReach),
  'truth-telling': withFarHomes(withSchoolAttributes(truthTelling)),
  stability: withFarHomes(withSchoolAttributes(stability)),
  undominated: withFarHomes(withSchoolAttributes(undominated)),
  'two-sided': withFarHomes(withMenus(twoSided)),
  'average-derivative': withFarHomes(withMenus(averageDerivative)),
  strategic: withFarHomes(strategic),
  'paid-seats': withFarHomes(paidSeats),
};

const { 'within-reach': usual, strategic: tactical, 'paid-seats': paid, 'two-sided': selecting } = NAMED;
const RECOMMENDED = recommended({
  'within-reach': usual,
  strategic: tactical,
  'paid-seats': paid,
  'two-sided': selecting,
});

export function estimatorFor(model: ModelSpec): Estimator {
  return model.estimator === 'recommended' ? RECOMMENDED : NAMED[model.estimator];
}

/** The model itself or, under `recommended`, the one that stands for it. */
export function namedModel(input: ModelInput): Exclude<ModelSpec, { estimator: 'recommended' }> {
  return input.model.estimator === 'recommended' ? RECOMMENDED.pick(input) : input.model;
}
