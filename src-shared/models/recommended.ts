import { z } from 'zod';
import { text } from '../settings/text';
import { InputError } from '../text/errors';
import { msg } from '../text/message';
import { lacksChoices } from './common/advice';
import { openingBlocks } from './common/describe';
import { relay, type Relay } from './common/relay';
import type { ModelInput, Step } from './estimator';
import { modelKeys, type ModelSpec } from './keys';
import type { Choice, Model, Wanted } from './model';
import type { FitResult } from './result';
import { classesForm } from './within-reach';
import { classes } from './within-reach/spec';

const schema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('recommended'),
  classes,
  /** What schools value, should the method be the one that estimates it. */
  school: z.array(text).optional(),
});

/** The model is kept, so that a saved fit outlives a change in how methods are picked. */
interface State {
  model: ModelSpec;
  state: unknown;
}

/** Asks the other `models` which of them suits the rules and the data, and hands the work to it. */
export function recommended(models: () => readonly Model[]): Model<Wanted, State> {
  const methodFor = ({ estimator }: ModelSpec): Model => models().find(({ name }) => name === estimator)!;
  const inputFor = (input: ModelInput, model: ModelSpec): ModelInput => ({
    ...input,
    model,
    groups: methodFor(model).readsGroups ? input.groups : undefined,
  });

  function choose(input: ModelInput<Wanted>): Choice {
    const offers = models().flatMap(({ suits }) => suits?.(input) ?? []);
    const [general, specialist] = [offers.find((one) => one.general)!, offers.find((one) => !one.general)];
    if (!specialist) return general;
    try {
      methodFor(specialist.model).check?.({ ...input, model: specialist.model });
      return specialist;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const why = msg('models.methodMadeThese', { estimator: specialist.model.estimator, cause: error.problem.cause });
      return { ...general, why };
    }
  }
  const chosen = (input: ModelInput): ModelInput => inputFor(input, choose(input).model);
  const step: Step<ModelSpec, undefined, Choice> = { name: 'choose', run: choose };
  let relays: Map<Model, Relay<ModelSpec>> | undefined;
  const relayed = (): NonNullable<typeof relays> =>
    (relays ??= new Map(models().flatMap((one) => (one.suits ? [[one, relay(one, chosen, `${one.name}: `)]] : []))));

  return {
    name: 'recommended',
    label: msg('models.letSeatwiseChoose'),
    assumes: msg('models.whateverMethodPicks'),
    method: msg('models.methodPickedFrom'),
    unavailable: lacksChoices,
    schema,
    advise: () => ({
      rank: 0,
      reason: msg('models.picksMethodBelow'),
    }),
    ignoresFarHomes: true,
    form: classesForm,
    describe: (result) => openingBlocks(result),
    readsRules: true,
    get steps() {
      return [step, ...[...relayed().values()].flatMap(({ steps }) => steps)];
    },
    resolve: (input) => choose(input).model,
    check(input) {
      const own = chosen(input);
      methodFor(own.model).check?.(own);
    },
    foresee(input) {
      const own = chosen(input);
      return methodFor(own.model).foresee?.(own) ?? [];
    },
    async fit(input, runtime) {
      const { model, why } = await runtime.run(step, undefined);
      const method = methodFor(model);
      const recommendation = msg('models.seatwiseChoseMethod', { label: method.label, name: method.name, why });
      const labelled = (result: FitResult): FitResult => ({
        ...result,
        estimator: input.model.estimator,
        method: method.name,
        recommendation,
      });
      const lent = {
        ...relayed().get(method)!.runtime(runtime),
        preview: (result: FitResult) => runtime.preview(labelled(result)),
      };
      const { result, state } = await method.fit(inputFor(input, model), lent);
      return { result: labelled(result), state: { model, state } };
    },
    population: (input, { model, state }) =>
      methodFor(model).population(inputFor(input, { ...model, name: input.model.name }), state),
  };
}
