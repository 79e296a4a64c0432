import type { EstimatorName, ModelSpec } from '../contract/model-spec';
import { averageDerivative } from './average-derivative';
import type { Estimator } from './estimator';
import { paidSeats } from './paid-seats';
import { stability } from './stability';
import { strategic } from './strategic';
import { truthTelling } from './truth-telling';
import { twoSided } from './two-sided';
import { undominated } from './undominated';

const ESTIMATORS: Record<EstimatorName, Estimator> = {
  'truth-telling': truthTelling,
  stability,
  undominated,
  'two-sided': twoSided,
  'average-derivative': averageDerivative,
  strategic,
  'paid-seats': paidSeats,
};

export function estimatorFor(model: ModelSpec): Estimator {
  return ESTIMATORS[model.estimator];
}
