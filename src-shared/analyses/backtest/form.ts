import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import { choice, named } from '../../settings/fields';
import type { SpecForm } from '../analysis';
import { firstModel } from '../plan';
import { DEFAULT_HOLD_OUT, type BacktestSpec } from './spec';

export const BACKTEST_FORM: SpecForm<Partial<BacktestSpec>> = {
  title: 'Backtest',
  action: 'Test a model',
  help: 'Would the model have predicted another year? It sees that year’s pupils, seats and rules, never its lists, and is set beside a naive forecast.',
  available: (study) => firstModel(study) !== undefined,
  start: (study) => ({ model: firstModel(study), round: Object.keys(study.rounds ?? {}).at(-1) }),
  fields: ({ round }, { models, rounds = {} }) => [
    choice('model', 'Model', named(models.map(({ name }) => name))),
    {
      ...choice('round', 'Round to predict', named(Object.keys(rounds)), "Some of this year's pupils"),
      hint: 'Add a round in the tab “Other years”.',
      set: (name?: string) => ({ round: name || undefined, holdOut: undefined }),
    },
    round === undefined && {
      type: 'percent',
      key: 'holdOut',
      label: 'Share of pupils to hold out',
      usual: DEFAULT_HOLD_OUT,
    },
    { type: 'whole', key: 'draws', label: 'Draws', usual: DEFAULT_DRAWS, least: 1 },
  ],
};
