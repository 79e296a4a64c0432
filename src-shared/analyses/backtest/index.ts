import { z } from 'zod';
import { msg } from '../../text/message';
import { analysis } from '../analysis';
import { modelKey, unnamed, type Plan } from '../plan';
import type { RoundSpec } from '../round-spec';
import { roundSources } from '../years/rounds';
import { backtestBlocks, backtestParts } from './describe';
import { BACKTEST_FORM } from './form';
import { actualRound, predictRounds } from './predict';
import type { BacktestResult } from './result';
import { reviewBacktest, runBacktest } from './run';
import { backtestSchema, type BacktestSpec } from './spec';

const roundOf = ({ round }: BacktestSpec, { rounds }: Plan): RoundSpec | undefined =>
  round === undefined ? undefined : rounds?.[round];

export const backtestAnalysis = analysis({
  name: 'backtest',
  step: 'compare',
  keys: { backtests: z.array(backtestSchema).optional() },
  list: 'backtests',
  specsIn: ({ backtests = [] }) => backtests,
  inputs: (spec, study) => ({
    backtest: unnamed(spec),
    round: roundOf(spec, study),
    rules: study.rules && { ...study.rules, resamples: undefined },
    groups: study.groups,
  }),
  // With pupils held out it fits the model afresh, but it is out of date whenever the model is.
  needs: ({ model }) => modelKey(model),
  sources: (spec, study) => roundSources(roundOf(spec, study)),
  review: reviewBacktest,
  tasks: { predictRounds, actualRound },
  run: async (spec, job) => ({ result: await runBacktest(spec, job) }),
  answers: true,
  title: (name) => msg('backtest.backtest3', { name }),
  doing: (name) => msg('backtest.backtesting', { name }),
  tab: {
    label: msg('backtest.backtests'),
    forms: [BACKTEST_FORM],
    blocks: (result: BacktestResult) => backtestBlocks(result),
  },
  publish: (backtests) => ({ backtests }),
  report: backtestParts,
});
