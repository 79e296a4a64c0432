import type { Cohort } from '../../behaviour/chances/cohorts';
import type { Odds } from '../../behaviour/chances/odds';
import { Random } from '../../numerics/random';
import { beliefsFrom, pairsOf, reportOf } from './beliefs';
import type { Report } from './cones/cone';
import { Explainer, type Explanation } from './cones/explain';
import { honestCone } from './cones/honest';
import { layoutOf, type Input, type Layout } from './layout';
import { Regressors } from './probit/regressors';
import { MOST_LISTS, STRATEGIC_DEFAULTS } from './spec';

/** The comparisons between two lists that take about half a minute, over all families. */
const ALL_COMPARISONS = 6_000_000;
/** Enough for every list of three among thirteen, however many families there are. */
const FEWEST_LISTS = 2000;

/** The first step's outcome, from which any worker can build the same problem. */
export interface FirstStep {
  /** Which bootstrap sample, from 1. The data itself is 0. */
  replicate: number;
  /** The rows of `resampleCutoffs`. There are none where lists are taken to be honest. */
  cutoffs?: Float64Array;
  /** Under the mixture: for each student, which share of sincere families applies. */
  cellOf?: Int32Array;
}

/** One sector's families, ready for the sampler. */
export interface Panel {
  size: number;
  /** A student may be here twice, in a bootstrap sample. */
  students: Int32Array;
  /** How many of them, from the first, inform the estimates. */
  informative: number;
  explanations: Explanation[];
  regressors: Regressors;
}

export interface Problem {
  layout: Layout;
  panels: Panel[];
  cellOf?: Int32Array;
  cells: number;
  prior: 'weak' | 'paper';
}

/** The cohorts of a bootstrap sample, each of its own size. */
export function sampleOf({ cohorts }: Layout, seed: number, replicate: number): Cohort[] {
  if (replicate === 0) return cohorts;
  return cohorts.map((cohort, index) => {
    const random = new Random(seed, 'bootstrap sample', replicate, index);
    return { ...cohort, students: cohort.students.map((_, __, all) => all[random.integer(all.length)]) };
  });
}

interface Family {
  student: number;
  pairs: Int32Array;
  report: Report;
  /** Absent where lists are taken to be honest. */
  odds?: Odds;
  informs: boolean;
}

/** One kind of family at a time, so that only its lists are in memory. */
function explainAll(families: Family[], mixture: boolean): Map<Family, Explanation> {
  const explanations = new Map<Family, Explanation>();
  const kinds = new Map<Odds, Family[]>();
  for (const family of families) {
    if (!family.odds)
      explanations.set(family, { honest: honestCone(family.report), justified: true, approximate: false });
    else if (!kinds.get(family.odds)?.push(family)) kinds.set(family.odds, [family]);
  }
  const cones = [...kinds.values()].reduce(
    (sum, own) => sum + new Set(own.map(({ report }) => report.list.join())).size,
    0,
  );
  const mostLists = Math.min(MOST_LISTS, Math.max(FEWEST_LISTS, ALL_COMPARISONS / cones));
  for (const [odds, own] of kinds) {
    const explainer = new Explainer(odds, mixture, mostLists);
    for (const family of own) explanations.set(family, explainer.explain(family.report));
    odds.rest();
  }
  return explanations;
}

export function buildProblem(input: Input, { replicate, cutoffs, cellOf }: FirstStep): Problem {
  const { negligible = STRATEGIC_DEFAULTS.negligible, prior = 'weak' } = input.model;
  const layout = layoutOf(input);
  const sample = sampleOf(layout, input.seed, replicate);
  const oddsOf = cutoffs && beliefsFrom(layout, sample, cutoffs, { seed: input.seed, negligible });
  const sectors = layout.sectors.map(({ cohorts, programmes }) =>
    cohorts.flatMap((cohort) =>
      Array.from(sample[cohort].students, (student): Family => {
        const pairs = pairsOf(layout, student, programmes.length);
        const report = reportOf(layout, student, pairs);
        return {
          student,
          pairs,
          report,
          odds: oddsOf?.(cohort, pairs, report.fallback),
          informs: layout.informs[cohort],
        };
      }),
    ),
  );
  const explanations = explainAll(sectors.flat(), cellOf !== undefined);

  const panels = sectors.map((unsorted, sector): Panel => {
    const size = layout.sectors[sector].programmes.length;
    // The sampler takes four families at a time, and is quickest where their cones are alike.
    const rows = (family: Family): number => explanations.get(family)!.strategic?.rows.length ?? 0;
    const bulk = (family: Family): number => Math.ceil(2 * Math.log2(1 + rows(family)));
    const families = unsorted.sort(
      (a, b) =>
        Number(b.informs) - Number(a.informs) ||
        bulk(a) - bulk(b) ||
        (a.report.list.map((option, k) => option - (b.report.list[k] ?? -1)).find(Boolean) ??
          a.report.list.length - b.report.list.length),
    );
    const informative = families.filter(({ informs }) => informs).length;
    return {
      size,
      students: Int32Array.from(families, ({ student }) => student),
      informative,
      explanations: families.map((family) => explanations.get(family)!),
      regressors: new Regressors(layout, families, size, informative),
    };
  });
  return { layout, panels, cellOf, cells: cellOf ? 1 + cellOf.reduce((a, b) => Math.max(a, b)) : 0, prior };
}

const problems = new WeakMap<Input, Problem>();

/** The problem of the data itself, built once a worker. */
export function problemOf(input: Input, first: FirstStep): Problem {
  if (!problems.has(input)) problems.set(input, buildProblem(input, first));
  return problems.get(input)!;
}
