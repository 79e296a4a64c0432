import type { Solved } from '../fit';
import type { LogitSpec } from '../spec';
import { defaultInstruments, instrumentsOf } from './instruments';
import { Moments } from './moments';
import { pairData } from './pairs';

/** The moments of a model whose stability estimate is `solved`, and that estimate as a starting point. */
export function momentsOf(
  model: LogitSpec,
  solved: Solved,
  keep: (student: number) => boolean = () => true,
): { moments: Moments; start: Float64Array } {
  const { market } = solved.design;
  const formulas =
    (model.estimator === 'undominated' && model.instruments) || defaultInstruments(market, model.student);
  const data = pairData(solved, instrumentsOf(market, formulas), keep);
  return {
    moments: new Moments(solved, data),
    start: Float64Array.from(data.free, (index) => solved.solution.coefficients[index]),
  };
}
