import type { DataProfile } from '@shared/market/data-profile';
import type { ModelSpec } from '@shared/models/keys';
import { MODELS } from '@shared/models/registry';

/** One method's options mean nothing to another, so each is set aside until the analyst switches back. */
const setAside = new Map<string, ModelSpec>();

/** The same model under another method, with the options that it last had there. */
export function switchedTo(model: ModelSpec, estimator: string, profile: DataProfile, project: string): ModelSpec {
  const { name, student, reference, farHomes } = model;
  const keyOf = (method: string): string => JSON.stringify([project, name, method]);
  setAside.set(keyOf(model.estimator), model);
  const earlier = setAside.get(keyOf(estimator));
  const { checks, starting } = MODELS.named(estimator);
  const check = checks?.of(model, profile);
  if (check) return { ...earlier, ...check, farHomes };
  // Only some methods have a use for a constant.
  const constant = earlier?.student.includes('1') ? ['1'] : [];
  const terms = [...constant, ...student.filter((term) => term !== '1')];
  const unchanged = earlier && terms.toSorted().join() === earlier.student.toSorted().join();
  const shared = { name, estimator, reference, farHomes, student: unchanged ? earlier.student : terms };
  return { ...(earlier ?? starting?.(profile)), ...shared };
}
