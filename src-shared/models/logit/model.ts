import type { Block } from '../../document/blocks';
import type { DataProfile } from '../../market/data-profile';
import { optionsOf, ownedBy } from '../../market/describe/attribute-options';
import { mean } from '../../numerics/summary';
import type { Field } from '../../settings/fields';
import { closingBlocks, demandFitBlocks, estimateBlocks, openingBlocks } from '../common/describe';
import { referenceField } from '../common/fields';
import { withFarHomes } from '../common/with-far-homes';
import type { Model, ModelForm, ResultView } from '../model';
import { evidenceBlocks, SAID_BY_TESTS, testBlocks } from './checks/describe';
import type { ModelTest } from './check-results';
import { logitEstimator, plainLogit, type LogitKind } from './estimator';
import type { LogitState } from './fit';
import type { LogitResult } from './result';
import { withSchoolAttributes } from './school-attributes';
import { schoolAttributeBlocks } from './school-attributes/describe';
import type { LogitSpec } from './spec';
import { logitWorld } from './world';

/** No attribute is named with a lone space. */
const ROBUST = ' ';

export function errorsField(
  { cluster, standardErrors }: { cluster?: string; standardErrors?: string },
  profile: DataProfile,
): Field {
  const clusters = optionsOf(ownedBy(profile, 'student').filter(({ kind }) => kind !== 'binary'));
  return {
    type: 'choice',
    key: 'cluster',
    label: 'Standard errors',
    none: 'Classical',
    options: [
      { value: ROBUST, label: 'Robust' },
      ...clusters.map(({ value, label }) => ({ value, label: `Clustered by ${label}` })),
    ],
    value: cluster ?? (standardErrors === 'robust' ? ROBUST : undefined),
    set: (choice) => ({
      standardErrors: choice === ROBUST ? 'robust' : undefined,
      cluster: choice === ROBUST ? undefined : choice,
    }),
  };
}

export function logitForm(model: LogitSpec, profile: DataProfile, own: Field): ModelForm {
  const outside: Field = {
    type: 'tick',
    key: 'outsideOption',
    label: 'Families can go elsewhere, where the data shows what that is worth',
    set: (on) => ({ outsideOption: on ? 'auto' : undefined }),
  };
  return { fields: [], more: { label: 'More options', fields: [outside, own, referenceField(model, profile)] } };
}

function describe(result: LogitResult, view: ResultView): Block[] {
  const warnings = result.warnings.filter(({ code }) => !SAID_BY_TESTS.includes(code));
  return [
    ...openingBlocks({ ...result, warnings }),
    ...testBlocks(result.checks),
    ...estimateBlocks(result, view),
    ...schoolAttributeBlocks(result),
    ...closingBlocks(result, view),
    ...demandFitBlocks(result, view),
    ...evidenceBlocks(result.checks, view.privacy),
  ];
}

function fitMeasures({ checks }: LogitResult): Record<string, number | undefined> {
  const errors = checks?.simulated?.cutoffs.map(({ observed, predicted }) => Math.abs(observed - predicted.mean)) ?? [];
  return {
    'Students placed at their actual school': checks?.simulated?.placements.mean,
    'Mean error in the share who miss a cutoff': errors.length > 0 ? mean(errors) : undefined,
    'Chance given to a first choice over the second': checks?.orderings?.firstOverSecond,
  };
}

export type Logit<Spec extends LogitSpec> = Model<Spec, LogitState, LogitResult>;

/** What the three logits share. `tested` are the tests that are about this one. */
export function logitModel<Spec extends LogitSpec>(
  kind: LogitKind,
  tested: ModelTest['name'][],
): Omit<Logit<Spec>, 'name' | 'schema' | 'label' | 'assumes' | 'method' | 'unavailable' | 'advise' | 'form'> {
  return {
    ...withFarHomes(withSchoolAttributes(logitEstimator(kind), plainLogit(kind))),
    seconds: 2,
    // Old studies have no outside option unless they ask for one, so the window asks.
    starting: () => ({ outsideOption: 'auto' }) as Partial<Spec>,
    describe,
    logitScale: true,
    fitMeasures,
    tests: ({ checks }) => (checks?.tests ?? []).map((test) => ({ test, own: tested.includes(test.name) })),
    dryRun: {
      behaviours: true,
      world(input) {
        const { model, basis } = input;
        const { outsideWorth } = basis as LogitResult;
        return logitWorld(input, {
          terms: model.student,
          fromLists: !!kind.fromLists,
          outsideWorth: outsideWorth ?? (model.outsideOption === true ? 0 : undefined),
        });
      },
    },
  };
}
