import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import { choice, named } from '../../settings/fields';
import { msg } from '../../text/message';
import type { SpecForm } from '../analysis';
import { firstModel } from '../plan';
import { DEFAULT_HOLD_OUT, type BacktestSpec } from './spec';

export const BACKTEST_FORM: SpecForm<Partial<BacktestSpec>> = {
  title: msg('backtest.backtest2'),
  action: msg('backtest.testModel'),
  help: msg('backtest.wouldModelPredicted'),
  available: (study) => firstModel(study) !== undefined,
  start: (study) => ({ model: firstModel(study), round: Object.keys(study.rounds ?? {}).at(-1) }),
  fields: ({ round }, { models, rounds = {} }) => [
    choice('model', msg('backtest.model'), named(models.map(({ name }) => name))),
    {
      ...choice('round', msg('backtest.roundPredict'), named(Object.keys(rounds)), msg('backtest.someYearsPupils')),
      hint: msg('backtest.addRoundTab'),
      set: (name?: string) => ({ round: name || undefined, holdOut: undefined }),
    },
    round === undefined && {
      type: 'percent',
      key: 'holdOut',
      label: msg('backtest.sharePupilsHold'),
      usual: DEFAULT_HOLD_OUT,
    },
    { type: 'whole', key: 'draws', label: msg('backtest.draws'), usual: DEFAULT_DRAWS, least: 1 },
  ],
};
