import type { Block } from '../../document/blocks';
import type { DataProfile } from '../../market/data-profile';
import { optionsOf, ownedBy } from '../../market/describe/attribute-options';
import { mean } from '../../numerics/summary';
import type { Field } from '../../settings/fields';
import { shareOf } from '../../text/cells';
import { percent } from '../../text/format';
import { msg, type Text } from '../../text/message';
import { closingBlocks, demandFitBlocks, estimateBlocks, openingBlocks } from '../common/describe';
import { referenceField } from '../common/fields';
import { withFarHomes } from '../common/with-far-homes';
import type { Model, ModelForm, ResultView } from '../model';
import type { ModelTest } from './check-results';
import { evidenceBlocks, SAID_BY_TESTS, testBlocks } from './checks/describe';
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
    label: msg('logit.standardErrors2'),
    none: msg('logit.classical'),
    options: [
      { value: ROBUST, label: msg('logit.robust2') },
      ...clusters.map(({ value, label }) => ({ value, label: msg('logit.clustered2', { label }) })),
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
    label: msg('logit.familiesCanGo'),
    set: (on) => ({ outsideOption: on ? 'auto' : undefined }),
  };
  return {
    fields: [],
    more: { label: msg('logit.moreOptions'), fields: [outside, own, referenceField(model, profile)] },
  };
}

function describe(result: LogitResult, view: ResultView): Block[] {
  const warnings = result.warnings.filter(({ code }) => !SAID_BY_TESTS.includes(code));
  return [
    ...openingBlocks({ ...result, warnings }),
    ...testBlocks(result.checks),
    ...estimateBlocks(result, view),
    ...schoolAttributeBlocks(result),
    ...closingBlocks(result, view),
    ...demandFitBlocks(result),
    ...evidenceBlocks(result.checks, result.students),
  ];
}

function fitMeasures({ checks, students }: LogitResult): [label: Text, value: Text | undefined][] {
  const errors = checks?.simulated?.cutoffs.map(({ observed, predicted }) => Math.abs(observed - predicted.mean)) ?? [];
  const [placed, first] = [checks?.simulated?.placements.mean, checks?.orderings?.firstOverSecond];
  return [
    [msg('logit.studentsPlacedTheir'), placed === undefined ? undefined : shareOf(students)(placed)],
    [msg('logit.meanErrorShare'), errors.length > 0 ? percent(mean(errors)) : undefined],
    [msg('logit.chanceGivenFirst'), first === undefined ? undefined : percent(first)],
  ];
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
