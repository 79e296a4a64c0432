import { formulaInWords } from '../../../market/describe/term-words';
import { Evaluator } from '../../../market/formula/evaluate';
import { formulaError, parseFormula, quoteName } from '../../../market/formula/parse';
import { missingCell, type Variable } from '../../../market/formula/scope';
import type { Market } from '../../../market/market';
import { symmetricEigen } from '../../../numerics/decompositions';
import { cholesky, choleskyInverse, dot, productsOf } from '../../../numerics/linear-algebra';
import { addOuterProduct, mirrorLower, times } from '../../../numerics/matrix-products';
import { leastSquares } from '../../../numerics/regression';
import { mean } from '../../../numerics/summary';
import { asTyped } from '../../../text/cells';
import { InputError, quoteList } from '../../../text/errors';
import { msg, type Text } from '../../../text/message';
import { inEnglish } from '../../../text/printer';
import type { FirstStage } from '../../common/identification-result';
import { compileSide } from '../features';
import { residualOf, strengthOf } from '../identification/instruments';
import type { TwoSidedSpec } from '../spec';
import type { Structure } from '../structure';

/** The control function of He, Sinha and Sun's Appendix B: each endogenous variable's first-stage residual. */
export interface Controls {
  /** What both sides' terms gain. */
  terms: string[];
  firstStages: FirstStage[];
  /** How many independent ways the first stage can be wrong. */
  errors: number;
  /** The market with the residuals as attributes: as estimated, or with one of those errors at one standard deviation. */
  market(error?: number): Market;
}

interface Column {
  formula: string;
  values: Float64Array;
  variables: Variable[];
}

function refuse(cause: Text, remedy: Text, code = 'bad-model'): never {
  throw new InputError({ code, cause, remedy });
}

function studentColumn(market: Market, formula: string): Column {
  const evaluator = new Evaluator(market, formula, 'student');
  const source = evaluator.number(parseFormula(formula));
  if (source.varies !== 'student') {
    const remedy = msg('twoSided.endogenousVariableInstruments');
    throw formulaError(formula, msg('twoSided.doesNotDescribe'), remedy);
  }
  const missing = source.values.findIndex((value) => !Number.isFinite(value));
  if (missing < 0) return { formula, values: source.values, variables: evaluator.used };
  const cause = msg('twoSided.noFiniteValue', { id: market.students.ids[missing] });
  throw (
    missingCell(market, formula, evaluator.used, missing, 0) ??
    formulaError(formula, cause, msg('twoSided.avoidDividingLog'))
  );
}

const overlap = (a: Variable[], b: Variable[]): boolean =>
  a.some((one) => b.some(({ name, owner }) => name === one.name && owner === one.owner));

/** What the exogenous terms say about each student. A term that varies by school gives its mean over their schools. */
function exogenousColumns(
  market: Market,
  structure: Structure,
  model: TwoSidedSpec,
  endogenous: Column[],
  instruments: Column[],
): Float64Array[] {
  const { outsider, pairStart } = structure;
  const sides = (['student', 'school'] as const).map((side) => ({
    side,
    ...compileSide(market, structure, side, model[side] ?? []),
  }));
  const used = sides.flatMap(({ terms }) => terms.flatMap(({ variables }) => variables));
  for (const { formula, variables } of endogenous) {
    if (!overlap(variables, used))
      refuse(msg('twoSided.markedEndogenousBut', { formula: asTyped(formula) }), msg('twoSided.addSideUnmark'));
  }
  for (const { formula, variables } of instruments) {
    if (!overlap(variables, used)) continue;
    const cause = msg('twoSided.instrumentAlsoTerm', { formula: asTyped(formula) });
    refuse(cause, msg('twoSided.instrumentMustMatter'), 'not-identified');
  }
  const suspect = endogenous.flatMap(({ variables }) => variables);
  return sides.flatMap(({ side, terms, features }) =>
    features
      .slice(1)
      .filter(({ columns }) =>
        columns.some(
          ({ term }) =>
            !overlap(
              terms[term].variables.filter(({ owner }) => owner === 'student'),
              suspect,
            ),
        ),
      )
      .map(({ student, pair }) => {
        const values =
          student ?? Float64Array.from(outsider, (_, i) => mean(pair!.subarray(pairStart[i], pairStart[i + 1])) || 0);
        const centre = mean(values.filter((_, i) => !outsider[i]));
        // An outsider has no families' terms, and is taken to be average in them.
        return values.map((value, i) => (outsider[i] && side === 'student' ? 0 : value - centre));
      }),
  );
}

/** Independent changes to all the equations' coefficients, each of one standard deviation, robust to heteroskedasticity. */
function errorsOf(columns: Float64Array[], residuals: Float64Array[]): Float64Array[] {
  const [count, size] = [columns.length, columns.length * residuals.length];
  const [inverse, covariance] = [
    choleskyInverse(cholesky(productsOf(columns), count)!, count),
    new Float64Array(size * size),
  ];
  for (let i = 0; i < columns[0].length; i++) {
    const pull = times(
      inverse,
      Float64Array.from(columns, (column) => column[i]),
    );
    addOuterProduct(
      covariance,
      Float64Array.from(residuals.flatMap((residual) => [...pull].map((x) => x * residual[i]))),
    );
  }
  const { values, vectors } = symmetricEigen(mirrorLower(covariance, size), size);
  return vectors.map((vector, k) => vector.map((x) => x * Math.sqrt(Math.max(0, values[k]))));
}

export function controlsOf(market: Market, structure: Structure, model: TwoSidedSpec): Controls | undefined {
  const [endogenous, instruments] = [model.endogenous, model.instruments].map((formulas) =>
    [...new Set(formulas)].map((formula) => studentColumn(market, formula)),
  );
  if (endogenous.length + instruments.length === 0) return undefined;
  if (endogenous.length === 0) refuse(msg('twoSided.modelInstrumentsBut'), msg('twoSided.nameOneUnder'));
  if (instruments.length < endogenous.length) {
    const cause = msg('twoSided.thereFewerInstruments', {
      endogenous: quoteList(endogenous.map(({ formula }) => formula)),
    });
    refuse(cause, msg('twoSided.pickInstrumentEach'), 'not-identified');
  }
  const inMarket = (values: Float64Array): Float64Array => values.filter((_, i) => !structure.outsider[i]);
  const centred = (values: Float64Array, centre = mean(inMarket(values))): Float64Array =>
    values.map((x) => x - centre);
  const exogenous = [
    Float64Array.from(structure.outsider, () => 1),
    ...exogenousColumns(market, structure, model, endogenous, instruments),
  ];
  const all = [...exogenous, ...instruments.map(({ values }) => centred(values))];
  const [targets, sample] = [endogenous.map(({ values }) => inMarket(values)), all.map(inMarket)];
  const fits = targets.map((target) => leastSquares(target, sample));
  const { kept } = fits[0];
  instruments.forEach(({ formula }, k) => {
    if (kept.includes(exogenous.length + k)) return;
    const cause = msg('twoSided.instrumentDoesNot', { formula: asTyped(formula) });
    refuse(cause, msg('twoSided.pickAnother'), 'not-identified');
  });
  const columns = kept.map((k) => all[k]);
  const residualAt = (e: number, coefficients: Float64Array): Float64Array =>
    residualOf(endogenous[e].values, columns, coefficients);
  const residuals = fits.map(({ coefficients }, e) => inMarket(residualAt(e, coefficients)));
  residuals.forEach((residual, e) => {
    const spread = inMarket(centred(endogenous[e].values));
    if (dot(residual, residual) > 1e-9 * dot(spread, spread)) return;
    const cause = msg('twoSided.instrumentsTermsPredict', { formula: asTyped(endogenous[e].formula) });
    refuse(cause, msg('twoSided.instrumentCannotCopy'), 'not-identified');
  });
  const errors = errorsOf(columns.map(inMarket), residuals);
  const names = endogenous.map(({ formula }) => `residual of ${inEnglish(formulaInWords(formula))}`);
  const first = kept.length - instruments.length;

  return {
    terms: names.map(quoteName),
    errors: errors.length,
    firstStages: fits.map(({ coefficients, covariance }, e) => ({
      variable: endogenous[e].formula,
      ...strengthOf(e, targets, residuals, columns.map(inMarket), instruments.length),
      instruments: instruments.map(({ formula }, k) => ({
        term: formula,
        estimate: coefficients[first + k],
        se: Math.sqrt(covariance[(first + k) * (kept.length + 1)]),
      })),
    })),
    market(error) {
      const added = names.map((name, e) => {
        const coefficients = fits[e].coefficients.map(
          (x, k) => x + (error === undefined ? 0 : errors[error][e * kept.length + k]),
        );
        return { kind: 'number' as const, name, values: residualAt(e, coefficients) };
      });
      return { ...market, students: { ...market.students, attributes: [...market.students.attributes, ...added] } };
    },
  };
}
