import { MOST_LISTS, STRATEGIC_DEFAULTS } from '../../contract/strategic-spec';
import { Random } from '../../numerics/random';
import { beliefsFrom, pairsOf, reportOf } from './beliefs';
import type { Cohort } from './chances/cohorts';
import type { Odds } from './chances/odds';
import { Explainer, type Explanation } from './cones/explain';
import { honestCone } from './cones/honest';
import { layoutOf, type Input, type Layout } from './layout';
import { Regressors } from './probit/regressors';

/** The lists held in trees, over all kinds of family. It keeps them within about 200 MB. */
const ALL_LISTS = 8_000_000;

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

export function buildProblem(input: Input, { replicate, cutoffs, cellOf }: FirstStep): Problem {
  const { negligible = STRATEGIC_DEFAULTS.negligible, prior = 'weak' } = input.model;
  const layout = layoutOf(input);
  const sample = sampleOf(layout, input.seed, replicate);
  const oddsOf = cutoffs && beliefsFrom(layout, sample, cutoffs, { seed: input.seed, negligible });
  const sectors = layout.sectors.map(({ cohorts, programmes }) =>
    cohorts
      .toSorted((a, b) => Number(layout.informs[b]) - Number(layout.informs[a]))
      .flatMap((cohort) =>
        Array.from(sample[cohort].students, (student) => {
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
  const kinds = new Set(sectors.flat().flatMap(({ odds }) => odds ?? []));
  const mostLists = Math.min(MOST_LISTS, ALL_LISTS / kinds.size);
  const explainers = new Map<Odds, Explainer>();
  for (const odds of kinds) explainers.set(odds, new Explainer(odds, cellOf !== undefined, mostLists));

  const panels = sectors.map((families, sector): Panel => {
    const informative = families.filter(({ informs }) => informs).length;
    const size = layout.sectors[sector].programmes.length;
    return {
      size,
      students: Int32Array.from(families, ({ student }) => student),
      informative,
      explanations: families.map(({ odds, report }) =>
        odds
          ? explainers.get(odds)!.explain(report)
          : { honest: honestCone(report), justified: true, approximate: false },
      ),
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
