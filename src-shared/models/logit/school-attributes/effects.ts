import { compileTerm, type Term } from '../../../market/formula/terms';
import { choiceSetOf, type Market } from '../../../market/market';
import { t95 } from '../../../numerics/distributions';
import { submatrix } from '../../../numerics/linear-algebra';
import { InputError } from '../../../text/errors';
import type { ModelInput } from '../../estimator';
import type { ModelSpec } from '../../keys';
import type { Coefficient } from '../../result';
import { Design } from '../design';
import { effectOfDistance } from '../distance-unit';
import type { LogitState } from '../fit';
import { regressConstants } from './regression';

const CONSTANTS = 'school';

/** Fits a model with no checks. `logit` describes the average family. */
export type PlainFit = (input: ModelInput) => { state: unknown; logit: LogitState } | undefined;

interface Column {
  term: string;
  level?: string;
  /** One value a school. */
  values: Float64Array;
}

/** The model with a constant for each school, and what the attributes explain of those. */
export interface SchoolEffects {
  model: ModelSpec;
  state: unknown;
  columns: Column[];
  estimates: Float64Array;
  covariance: Float64Array;
  summary: SchoolAttributes;
}

/** The terms that describe a school alone. There are none to learn from the schools where each has a constant. */
export function attributeTerms({ market, model }: ModelInput): Term[] {
  const own = model.student.map((term) => compileTerm(market, term)).filter(({ varies }) => varies === 'school');
  return own.some(({ constants, levels }) => constants && levels?.length === market.schools.ids.length) ? [] : own;
}

function columnsOf(market: Market, terms: Term[]): Column[] {
  const seen = new Set<number>();
  const columns = terms.map(({ formula, levels }) =>
    (levels ?? [undefined]).map((level) => ({
      term: formula,
      level,
      values: new Float64Array(market.schools.ids.length),
    })),
  );
  market.choiceSets.setOf.forEach((set, student) => {
    if (seen.has(set)) return;
    seen.add(set);
    terms.forEach((term, t) => {
      const [value, level] = [term.value(student), term.level(student)];
      choiceSetOf(market, student).forEach((school, k) => (columns[t][level[k]].values[school] = value[k]));
    });
  });
  return columns.flat();
}

/** Constants are known only against others that some family could choose, so each such set has an intercept. */
function interceptsOf({ choiceSets: { offsets, schools }, schools: { ids } }: Market): Float64Array[] {
  const parent = Int32Array.from(ids.keys());
  const root = (school: number): number =>
    parent[school] === school ? school : (parent[school] = root(parent[school]));
  for (let set = 0; set + 1 < offsets.length; set++)
    for (let at = offsets[set] + 1; at < offsets[set + 1]; at++)
      parent[root(schools[at])] = root(schools[offsets[set]]);
  const roots = parent.map((_, school) => root(school));
  return [...new Set(roots)].map((own) => Float64Array.from(roots, (other) => Number(other === own)));
}

/** Undefined where the constants cannot be fitted, or there are no more schools than attributes. */
export function schoolEffects(input: ModelInput, plainFit: PlainFit): SchoolEffects | undefined {
  const { market } = input;
  const attributes = attributeTerms(input);
  const others = input.model.student.filter((term) => !['school', 'never'].includes(compileTerm(market, term).varies));
  // A reference that is no level of these terms would be refused.
  const reference = others.some((term) => compileTerm(market, term).levels?.includes(input.model.reference ?? ''))
    ? input.model.reference
    : undefined;
  const model = { ...input.model, student: [CONSTANTS, ...others], reference };
  let fit: ReturnType<PlainFit>;
  try {
    fit = plainFit({ ...input, model });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (!fit) return undefined;

  const { logit, state } = fit;
  const { parameters } = new Design(market, [CONSTANTS]);
  const finite = [...parameters.keys()].filter((at) => logit.runsOff[at] === 0);
  const schoolOf = new Map(market.schools.ids.map((id, school) => [id, school]));
  const rows = finite.map((at) => schoolOf.get(parameters[at].level!)!);
  const places = finite.map((at) => logit.estimated.indexOf(at));
  const sampling = Float64Array.from(
    places.flatMap((i) => places.map((j) => (i < 0 || j < 0 ? 0 : logit.covariance[i * logit.estimated.length + j]))),
  );
  const [intercepts, candidates] = [interceptsOf(market), columnsOf(market, attributes)];
  // A text attribute drops the same level as the model itself does.
  const dropped = (column: Column): number =>
    Number(
      column.level !== undefined &&
        column.level ===
          (attributes
            .find(({ formula }) => formula === column.term)
            ?.levels?.find((level) => level === input.model.reference) ??
            candidates.find(({ term }) => term === column.term)?.level),
    );
  const ordered = candidates.toSorted((a, b) => dropped(a) - dropped(b));
  const found = regressConstants(
    Float64Array.from(finite, (at) => logit.coefficients[at]),
    sampling,
    [...intercepts, ...ordered.map(({ values }) => values)].map((values) =>
      Float64Array.from(rows, (school) => values[school]),
    ),
  );
  const own = found ? [...found.kept.keys()].filter((k) => found.kept[k] >= intercepts.length) : [];
  if (!found || own.length === 0) return undefined;

  const columns = own.map((k) => ordered[found.kept[k] - intercepts.length]);
  const [estimates, covariance] = [
    Float64Array.from(own, (k) => found.estimates[k]),
    submatrix(found.covariance, found.kept.length, own),
  ];
  const perKm = -effectOfDistance(logit, logit.coefficients);
  const coefficients = columns.map(({ term, level }, k) => {
    const [estimate, se] = [estimates[k], Math.sqrt(covariance[k * (own.length + 1)])];
    return {
      term,
      level,
      estimate,
      se,
      low: estimate - t95(found.degrees) * se,
      high: estimate + t95(found.degrees) * se,
    };
  });
  const summary = {
    schools: rows.length,
    degreesOfFreedom: found.degrees,
    residualSd: Math.sqrt(found.residualVariance),
    perKm: perKm > 0 ? perKm : undefined,
    coefficients,
  };
  return { model, state, columns, estimates, covariance, summary };
}

/** Schools' constants regressed on their attributes. `perKm` is the utility of 1 km less, on the same scale. */
export interface SchoolAttributes {
  schools: number;
  degreesOfFreedom: number;
  /** Of what the attributes leave unexplained. */
  residualSd: number;
  perKm?: number;
  coefficients: Omit<Coefficient, 'side'>[];
}
