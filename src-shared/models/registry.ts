import { z } from 'zod';
import type { Block } from '../document/blocks';
import type { AttributeProfile } from '../market/data-profile';
import { Registry } from '../settings/registry';
import { averageDerivative } from './average-derivative';
import type { ModelSpec } from './keys';
import { stability } from './logit/stability';
import { truthTelling } from './logit/truth-telling';
import { undominated } from './logit/undominated';
import type { Model } from './model';
import { paidSeats } from './paid-seats';
import { recommended } from './recommended';
import type { FitResult } from './result';
import { strategic } from './strategic';
import { twoSided } from './two-sided';
import { withinReach } from './within-reach';

const NAMED = [withinReach, truthTelling, stability, undominated, strategic, paidSeats, twoSided, averageDerivative];

export const MODELS: Registry<Model> = new Registry<Model>([recommended(() => MODELS.all), ...NAMED]);

type ResultOf<One> =
  One extends Model<infer Spec, unknown, infer Result>
    ? Result & (Pick<Spec, 'estimator'> | { estimator: 'recommended'; method: Spec['estimator'] })
    : never;

export type ModelResult = ResultOf<(typeof NAMED)[number]>;

export const modelSchema: z.ZodType<ModelSpec> = z.lazy(() => {
  const [first, ...others] = MODELS.all.map(({ schema }) => schema);
  return z.discriminatedUnion('estimator', [first, ...others]);
});

export function estimatorFor({ estimator }: Pick<ModelSpec, 'estimator'>): Model {
  return MODELS.named(estimator);
}

/** The model that made a result. Under `recommended`, that is the one which was picked. */
export function modelBehind({ method, estimator }: Pick<FitResult, 'method' | 'estimator'>): Model {
  return MODELS.named(method ?? estimator);
}

export function modelBlocks(result: FitResult, attributes: AttributeProfile[], traces = 1): Block[] {
  const { describe, assumes } = modelBehind(result);
  return describe(result, { attributes, traces, assumes });
}
