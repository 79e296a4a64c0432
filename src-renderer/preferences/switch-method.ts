import type { DataProfile } from '@shared/market/data-profile';
import { derivativeCheckOf } from '@shared/models/average-derivative/from-two-sided';
import { FEWEST_DECLINING } from '@shared/models/common/list-lengths';
import type { EstimatorName, ModelSpec } from '@shared/models/model-spec';

/** One method's options mean nothing to another, so each is set aside until the analyst switches back. */
const setAside = new Map<string, ModelSpec>();

/** Old studies have no outside option unless they ask for one, so the window asks. */
function startingOptions(estimator: EstimatorName, { listLengths }: DataProfile): object {
  if (['truth-telling', 'stability', 'undominated'].includes(estimator)) return { outsideOption: 'auto' };
  return estimator === 'paid-seats' && (listLengths?.[0] ?? 0) >= FEWEST_DECLINING ? { outsideOption: true } : {};
}

/** The same model under another method, with the options that it last had there. */
export function switchedTo(
  model: ModelSpec,
  estimator: EstimatorName,
  profile: DataProfile,
  project: string,
): ModelSpec {
  const { name, student, reference, farHomes } = model;
  const keyOf = (method: EstimatorName): string => JSON.stringify([project, name, method]);
  setAside.set(keyOf(model.estimator), model);
  const earlier = setAside.get(keyOf(estimator));
  if (model.estimator === 'two-sided' && estimator === 'average-derivative')
    return { ...earlier, ...derivativeCheckOf(model, profile.attributes), farHomes };
  // Only some methods have a use for a constant.
  const constant = earlier?.student.includes('1') ? ['1'] : [];
  const terms = [...constant, ...student.filter((term) => term !== '1')];
  const unchanged = earlier && terms.toSorted().join() === earlier.student.toSorted().join();
  const shared = { name, estimator, reference, farHomes, student: unchanged ? earlier.student : terms };
  return { ...(earlier ?? startingOptions(estimator, profile)), ...shared } as ModelSpec;
}
