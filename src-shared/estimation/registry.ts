import type { EstimatorName, ModelSpec } from '../contract/model-spec';
import type { Estimator } from './estimator';
import { stability } from './stability';
import { truthTelling } from './truth-telling';

const ESTIMATORS: Record<EstimatorName, Estimator> = {
  'truth-telling': truthTelling,
  stability,
};

export function estimatorFor(model: ModelSpec): Estimator {
  return ESTIMATORS[model.estimator];
}
