import { z } from 'zod';
import { msg } from '../../text/message';
import { analysis } from '../analysis';
import { modelKey, unnamed } from '../plan';
import { scenarioInputs } from '../scenario';
import { aftermathIn } from '../scenario/today';
import { roundNamed, roundSources } from '../years/rounds';
import { forecastBlocks, forecastParts } from './describe';
import { FORECAST_FORM } from './form';
import { rollBack } from './history';
import type { ForecastResult } from './result';
import { earlierRounds, reviewForecast, runForecast, scenarioFor } from './run';
import { futureQueues, futureSchools, playFutures, tryFutureSeats } from './simulate';
import { forecastSchema } from './spec';

export const forecastAnalysis = analysis({
  name: 'forecast',
  step: 'compare',
  keys: { forecasts: z.array(forecastSchema).optional() },
  list: 'forecasts',
  specsIn: ({ forecasts = [] }) => forecasts,
  inputs: (spec, study) => ({
    forecast: unnamed(spec),
    takeUp: aftermathIn(study).takeUp,
    rounds: earlierRounds(spec, study).map((name) => [name, roundNamed(study, name)]),
    ...scenarioInputs(scenarioFor(spec, study), study),
  }),
  needs: ({ model }) => modelKey(model),
  sources: (spec, study) => [
    ...[spec.cohorts, spec.housing, spec.history].flatMap((source) => source ?? []),
    ...earlierRounds(spec, study).flatMap((name) => roundSources(roundNamed(study, name))),
  ],
  review: reviewForecast,
  tasks: { futureSchools, playFutures, futureQueues, tryFutureSeats, rollBack },
  run: async (spec, job) => ({ result: await runForecast(spec, job) }),
  answers: true,
  title: (name) => msg('forecast.forecast3', { name }),
  doing: (name) => msg('forecast.forecasting', { name }),
  tab: {
    label: msg('forecast.forecasts'),
    forms: [FORECAST_FORM],
    blocks: (result: ForecastResult) => forecastBlocks(result),
  },
  publish: (forecasts) => ({ forecasts }),
  report: forecastParts,
});
