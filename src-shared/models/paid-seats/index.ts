import type { Estimator, Fit, Step } from '../model';
import { fitPaidSeats } from './fit';
import { Preferences, type PaidSeatsState } from './preferences';
import { settingOf } from './setting';
import type { PaidSeatsSpec } from './spec';
import { firstStep } from './tastes';
import { paidSeatUtilities } from './utilities';

const step: Step<PaidSeatsSpec, undefined, Fit<PaidSeatsState>> = {
  name: 'fit',
  run: (input, _, progress) => fitPaidSeats(input, progress),
};

export const paidSeats: Estimator<PaidSeatsSpec, PaidSeatsState> = {
  readsRules: true,
  readsGroups: true,
  steps: [step],
  check(input) {
    settingOf(input);
    firstStep(input, new Preferences(input.market, input.model).design);
  },
  fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
  utilities: paidSeatUtilities,
};
