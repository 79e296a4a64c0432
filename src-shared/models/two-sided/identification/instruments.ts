import { chiSquaredTail } from '../../../numerics/distributions';
import { cholesky, choleskySolve, dot, submatrix } from '../../../numerics/linear-algebra';
import { leastSquares } from '../../../numerics/regression';
import { decimal } from '../../../text/format';
import { msg } from '../../../text/message';
import { WEAK_INSTRUMENTS, type CheckFinding, type FirstStage } from '../../common/identification-result';
import { findingsOf } from './findings';

export function residualOf(y: Float64Array, columns: Float64Array[], coefficients: Float64Array): Float64Array {
  return y.map((value, i) => columns.reduce((left, column, k) => left - coefficients[k] * column[i], value));
}

function unexplained(y: Float64Array, columns: Float64Array[]): number {
  const { kept, coefficients } = leastSquares(y, columns);
  const residual = residualOf(
    y,
    kept.map((k) => columns[k]),
    coefficients,
  );
  return dot(residual, residual);
}

/**
 * The F statistic of the instruments, which are the last columns, for one endogenous variable. The others are first
 * taken out of it by two-stage least squares, so that one instrument cannot be counted for two (Sanderson and
 * Windmeijer's conditional F).
 */
export function strengthOf(
  own: number,
  targets: Float64Array[],
  residuals: Float64Array[],
  columns: Float64Array[],
  instruments: number,
): Pick<FirstStage, 'f' | 'partialR2'> {
  const exogenous = columns.slice(0, -instruments);
  const others = [...targets.keys()].filter((e) => e !== own);
  const predicted = others.map((e) => targets[e].map((value, i) => value - residuals[e][i]));
  const second = leastSquares(targets[own], [...exogenous, ...predicted]);
  const actual = [...exogenous, ...others.map((e) => targets[e])];
  const left = residualOf(
    targets[own],
    second.kept.map((k) => actual[k]),
    second.coefficients,
  );

  const { coefficients, covariance } = leastSquares(left, columns);
  const tested = [...columns.keys()].slice(-instruments);
  const [slopes, factor] = [
    coefficients.slice(-instruments),
    cholesky(submatrix(covariance, columns.length, tested), instruments),
  ];
  return {
    f: factor ? dot(slopes, choleskySolve(factor, slopes)) / (instruments - others.length) : 0,
    partialR2: 1 - unexplained(left, columns) / unexplained(left, exogenous),
  };
}

export function instrumentFinding(
  { variable, f, instruments }: FirstStage,
  _: number,
  all: FirstStage[],
): CheckFinding {
  const { sound, weak, fails } = findingsOf('instruments');
  const [subject, statistic] = [
    msg('twoSided.instruments2', { variable }),
    msg('twoSided.firstStageF', { f: decimal(f, 1) }),
  ];
  const remedy = msg('twoSided.pickInstrumentMoves');
  if (f >= WEAK_INSTRUMENTS) return sound(msg('twoSided.strongTheyMatter', { subject, statistic }));
  const freedom = instruments.length - all.length + 1;
  if (chiSquaredTail(f * freedom, freedom) > 0.05)
    return fails(msg('twoSided.doNotClearly', { subject, statistic }), remedy);
  return weak(msg('twoSided.weakUnderCoefficients', { subject, statistic, weakInstruments: WEAK_INSTRUMENTS }), remedy);
}
