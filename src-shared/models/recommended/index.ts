import { relay } from '../common/relay';
import { GUIDES } from '../guides';
import type { Estimator, ModelInput, Step } from '../model';
import type { ModelSpec } from '../model-spec';
import type { ModelResult } from '../result';
import type { RecommendedSpec } from '../within-reach/spec';
import { choose, type Choice, type Method } from './choice';

/** The model is kept, so that a saved fit outlives a change in how methods are picked. */
interface RecommendedState {
  model: Choice['model'];
  state: unknown;
}

export interface Recommender extends Estimator<ModelSpec, RecommendedState> {
  /** The model that it would fit. */
  pick(input: ModelInput): Choice['model'];
}

export function recommended(methods: Record<Method, Estimator>): Recommender {
  function inputFor(input: ModelInput, model: Choice['model']): ModelInput {
    const { readsGroups } = methods[model.estimator];
    return { ...input, model, groups: readsGroups ? input.groups : undefined };
  }
  const choiceFor = (input: ModelInput): Choice =>
    choose(input as ModelInput<RecommendedSpec>, (model) =>
      methods[model.estimator as Method].check?.({ ...input, model }),
    );
  const chosenInput = (input: ModelInput): ModelInput => inputFor(input, choiceFor(input).model);
  const step: Step<ModelSpec, undefined, Choice> = { name: 'choose', run: choiceFor };
  const relayTo = (method: Method): ReturnType<typeof relay> => relay(methods[method], chosenInput, `${method}: `);
  const relays = Object.fromEntries(Object.keys(methods).map((method) => [method, relayTo(method as Method)]));

  return {
    readsRules: true,
    steps: [step, ...Object.values(relays).flatMap(({ steps }) => steps)],
    pick: (input) => choiceFor(input).model,
    check(input) {
      const own = chosenInput(input);
      methods[own.model.estimator as Method].check?.(own);
    },
    foresee(input) {
      const own = chosenInput(input);
      return methods[own.model.estimator as Method].foresee?.(own) ?? [];
    },
    async fit(input, runtime) {
      const { model, why } = await runtime.run(step, undefined);
      const method = model.estimator;
      const recommendation = `Seatwise chose the method “${GUIDES[method].label}” (${method}). ${why}`;
      const labelled = (result: ModelResult): ModelResult => ({
        ...result,
        estimator: 'recommended',
        method,
        recommendation,
      });
      const lent = {
        ...relays[method].runtime(runtime),
        preview: (result: ModelResult) => runtime.preview(labelled(result)),
      };
      const { result, state } = await methods[method].fit(inputFor(input, model), lent);
      return { result: labelled(result), state: { model, state } };
    },
    utilities: (input, { model, state }) =>
      methods[model.estimator].utilities(inputFor(input, { ...model, name: input.model.name }), state),
  };
}
