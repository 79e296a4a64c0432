import type { Standing } from '../../behaviour/chances/standing';
import { parseFormula } from '../../market/formula/parse';
import { compileTerm, type Term } from '../../market/formula/terms';
import { choiceSetOf, type Market } from '../../market/market';
import { asTyped } from '../../text/cells';
import { InputError } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { Design } from '../logit/design';
import { identify } from '../logit/identify';
import type { TermSummary } from '../result';
import { STRATEGIC_DEFAULTS, type StrategicSpec } from './spec';

/** A coefficient's prior standard deviation, in shocks, for a typical value of its term. */
const PRIOR_SPREAD = 5;
const MOST_COEFFICIENTS = 600;

export interface Slope {
  term: string;
  level?: string;
}

export interface Terms {
  /** The numeraire is its last term. */
  design: Design;
  numeraire: Term;
  /** The coefficients to estimate. */
  slopes: Slope[];
  /** For each of the design's parameters: its index among `slopes`, their count for the numeraire, or else -1. */
  indexOf: Int32Array;
  /** For each slope, in shocks. */
  priorSpreads: Float64Array;
  /** The numeraire's standard deviation among a student's schools. */
  unit: number;
  summaries: TermSummary[];
  /** The design's parameters that apply only where nobody applied, and so have no finite estimate. */
  unwanted: number[];
  /** One a pair: 1 where such a parameter applies. The model leaves those pairs out. */
  closed: Uint8Array;
}

function numeraireOf(market: Market, formula: string): Term {
  const refuse = (cause: Text): never => {
    const remedy = msg('strategic.addCoordinatesDistance');
    throw new InputError({ code: 'missing-numeraire', cause: msg('strategic.missingNumeraire', { cause }), remedy });
  };
  let term: Term;
  try {
    term = compileTerm(market, formula);
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.place) throw error;
    return refuse(msg('strategic.modelMeasuresTastes', { formula: asTyped(formula) }));
  }
  if (term.levels) refuse(msg('strategic.numeraireTextMust', { formula: asTyped(formula) }));
  if (term.varies === 'never') refuse(msg('strategic.numeraireNeverVaries', { formula: asTyped(formula) }));
  return term;
}

/** Calls `visit` for each pair, with the design loaded for its student and `k` the pair's place in it. */
export function eachPair(
  design: Design,
  { pairs }: Standing,
  visit: (student: number, pair: number, k: number) => void,
): void {
  const order = new Int32Array(design.longest).map((_, k) => k);
  for (let student = 0; student + 1 < pairs.offsets.length; student++) {
    const size = choiceSetOf(design.market, student).length;
    design.load(student, { order, size }, false);
    for (let k = 0; k < size; k++) visit(student, pairs.offsets[student] + k, k);
  }
}

/** `wanted` has a 1 for each pair that its student listed. */
export function termsOf(standing: Standing, model: StrategicSpec, wanted: Uint8Array): Terms {
  const { market } = standing;
  const numeraire = numeraireOf(market, model.numeraire ?? STRATEGIC_DEFAULTS.numeraire);
  const spelt = (formula: string): string => JSON.stringify(parseFormula(formula)).toLowerCase();
  const formulas = model.student.filter((formula) => spelt(formula) !== spelt(numeraire.formula));
  const design = new Design(market, [...formulas, numeraire.formula]);
  const { terms, parameters, values, indices } = design;
  const count = parameters.length;
  if (formulas.length === 0 || count > MOST_COEFFICIENTS) {
    throw new InputError({
      code: formulas.length === 0 ? 'bad-study' : 'too-many-coefficients',
      cause: msg('strategic.modelCoefficientsBeside', { count: count - 1, mostCoefficients: MOST_COEFFICIENTS }),
      remedy: formulas.length === 0 ? msg('strategic.addTermSuch') : msg('strategic.useFewerTerms'),
    });
  }

  const information = new Float64Array(count * count);
  const [nonzero, positive, listed] = [0, 1, 2].map(() => new Float64Array(count));
  const [sums, squares] = [0, 1].map(() => new Float64Array(terms.length));
  const binary = terms.map(() => true);
  eachPair(design, standing, (_, pair, k) => {
    for (let t = 0; t < terms.length; t++) {
      const [value, at] = [values[t][k], indices[t][k]];
      if (value === 0) continue;
      for (let u = 0; u < terms.length; u++) information[at * count + indices[u][k]] += value * values[u][k];
      nonzero[at]++;
      positive[at] += Number(value > 0);
      listed[at] += wanted[pair];
      sums[t] += value;
      squares[t] += value * value;
      binary[t] &&= value === 1;
    }
  });
  const moments = nonzero.map((_, at) => information[at * count + at]);
  const preferred = [...parameters.keys()].filter((at) => model.reference && parameters[at].level === model.reference);
  const { free, references } = identify(design, { information, moments }, preferred);

  const unwanted = [...parameters.keys()].filter((at) => !listed[at] && nonzero[at] && positive[at] === nonzero[at]);
  const closed = new Uint8Array(wanted.length);
  const applies = new Uint8Array(count);
  eachPair(design, standing, (_, pair, k) => {
    closed[pair] = Number(unwanted.length > 0 && values.some((own, t) => own[k] && unwanted.includes(indices[t][k])));
    for (let t = 0; t < terms.length && !closed[pair]; t++) if (values[t][k] !== 0) applies[indices[t][k]] = 1;
  });
  const estimated = free.filter((at) => applies[at] && at < count - 1);
  const indexOf = new Int32Array(count).fill(-1);
  [...estimated, count - 1].forEach((at, index) => (indexOf[at] = index));

  const means = sums.map((sum) => sum / wanted.length);
  const spreads = squares.map((sum, t) => Math.sqrt(Math.max(0, sum / wanted.length - means[t] ** 2)));
  // A constant may have to offset a term whose values are far from 0.
  const offset = Math.hypot(1, ...means.map((mean, t) => (binary[t] || !spreads[t] ? 0 : mean / spreads[t])));
  const priorSpread = (at: number): number => {
    const t = parameters[at].term;
    const typical = Math.sqrt(moments[at] / nonzero[at]);
    const constant = terms[t].constants || terms[t].varies === 'never';
    return (PRIOR_SPREAD * (constant ? offset : binary[t] ? 1 : Math.hypot(1, means[t] / spreads[t] || 0))) / typical;
  };
  return {
    design,
    numeraire,
    slopes: estimated.map((at) => {
      const { term, level } = parameters[at];
      return { term: terms[term].formula, ...(level !== undefined && { level }) };
    }),
    indexOf,
    priorSpreads: Float64Array.from(estimated, priorSpread),
    unit: spreads[terms.length - 1] || 1,
    summaries: formulas.map((term, t) => {
      const dropped = references.flatMap(({ parameter }) =>
        parameters[parameter].term === t ? (parameters[parameter].level ?? []) : [],
      );
      return { term, binary: binary[t], spread: spreads[t] || 1, ...(dropped.length > 0 && { references: dropped }) };
    }),
    unwanted,
    closed,
  };
}
