import { parseFormula } from '../../market/formula/parse';
import { compileTerm } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { InputError, quoteList, type Warning } from '../../text/errors';
import { plural } from '../../text/format';
import { designOf, type Design } from '../two-sided/design';
import type { SideName, SideTerm } from '../two-sided/features';
import type { Feature } from '../two-sided/side';
import type { TwoSidedSpec } from '../two-sided/spec';
import { informs, openSchools } from '../two-sided/structure';
import type { AverageDerivativeSpec } from './spec';

/** One number about each student, and how it enters the two sides' utilities. */
export interface Regressor {
  values: Float64Array;
  /** Whether it takes enough values to have a derivative. */
  smooth: boolean;
  /** A rise of 1 adds `factor` times the parameter to one side's utility at a school. */
  entries: { side: SideName; school: number; term: SideTerm; parameter: number; factor: number }[];
}

/** The students who have the same schools open to them, and so the same match probabilities. */
export interface Cohort {
  /** Each student's school, as a position among the open ones, or -1. */
  outcome: Int32Array;
  schools: number;
  /** Each student's row in the market. */
  students: number[];
  regressors: Regressor[];
}

export interface Layout {
  design: Design;
  excluded: Partial<Record<SideName, string>>;
  cohorts: Cohort[];
  warnings: Warning[];
}

export const SIDES = ['student', 'school'] as const;
const FEWEST_STUDENTS = 100;
const FEWEST_VALUES = 6;
const MOST_REGRESSORS = 60;

export function refuse(code: string, cause: string, remedy: string): never {
  throw new InputError({ code, cause, remedy });
}

const sameFormula = (a: string, b: string): boolean =>
  JSON.stringify(parseFormula(a)) === JSON.stringify(parseFormula(b));

/** The same model as the two-sided estimator reads it, with the shifters as terms. */
export function twinOf(
  market: Market,
  model: AverageDerivativeSpec,
): { twin: TwoSidedSpec; excluded: Layout['excluded'] } {
  const { name, reference, by, threshold, closed, outsiders } = model;
  const excluded: Layout['excluded'] = {};
  const [student, school] = SIDES.map((side) => {
    // What is the same for every student has no derivative, and goes into the shock.
    const terms = (model[side] ?? []).filter((term) => ['student', 'pair'].includes(compileTerm(market, term).varies));
    const given = model.excluded?.[side];
    if (given === undefined) {
      if (side === 'school' && terms.length === 0) return terms;
      const example = side === 'student' ? 'distance' : 'a test score';
      refuse(
        'bad-model',
        `The model names no shifter for the ${side} side.`,
        `Set "excluded": { "${side}": ... } to something that only that side cares about, such as ${example}.`,
      );
    }
    const { levels, varies } = compileTerm(market, given);
    if (levels || varies === 'never' || varies === 'school') {
      refuse(
        'not-identified',
        `The shifter "${given}" is not a number that differs between students (not-identified).`,
        'Pick another.',
      );
    }
    excluded[side] = terms.find((term) => sameFormula(term, given)) ?? given;
    return [...new Set([excluded[side], ...terms])];
  });
  return {
    excluded,
    twin: { name, estimator: 'two-sided', student, school, reference, by, threshold, closed, outsiders },
  };
}

function regressorsOf(design: Design, students: number[]): Regressor[] {
  const { structure } = design;
  const open = openSchools(structure, students[0]);
  const regressors: Regressor[] = [];
  const regressorFor = ({ student, pair }: Feature, position: number): Regressor => {
    const values = Float64Array.from(students, (i) => (pair ? pair[structure.pairStart[i] + position] : student![i]));
    const known = regressors.find((one) => one.values.every((value, i) => value === values[i]));
    if (known) return known;
    if (regressors.length === MOST_REGRESSORS) {
      const cause = `Average derivatives would be taken in more than ${MOST_REGRESSORS} dimensions, since a term such as distance counts once for each school.`;
      refuse(
        'too-large',
        cause,
        'This method suits a few schools. Use the two-sided estimator, or keep a few large schools.',
      );
    }
    regressors.push({ values, smooth: new Set(values).size >= FEWEST_VALUES, entries: [] });
    return regressors[regressors.length - 1];
  };
  for (const side of SIDES) {
    for (const feature of design[side].features.slice(1)) {
      let shared: Regressor | undefined;
      open.forEach((school, position) => {
        for (const { term, parameter, school: factors } of feature.columns) {
          if (!informs(structure, side).school(school) || parameter[school] < 0 || factors[school] === 0) continue;
          const regressor = feature.pair
            ? regressorFor(feature, position)
            : (shared ??= regressorFor(feature, position));
          regressor.entries.push({
            side,
            school,
            term: design.terms[side][term],
            parameter: parameter[school],
            factor: factors[school],
          });
        }
      });
    }
  }
  return regressors;
}

/** A derivative moves one regressor and holds the others, which is impossible for two functions of one attribute. */
function checkSeparate({ regressors }: Cohort, excluded: Layout['excluded']): void {
  const users = new Map<string, { regressor: Regressor; term: SideTerm }>();
  for (const regressor of regressors) {
    const { entries } = regressor;
    const shifter = entries.find(({ side, term }) => term.formula === excluded[side]);
    const other = shifter && entries.find(({ side, term }) => side !== shifter.side || term !== shifter.term);
    if (other) {
      const cause = `The shifter "${shifter.term.formula}" is also in the ${other.side} term "${other.term.formula}" (not-identified).`;
      refuse(
        'not-identified',
        cause,
        'A shifter must be in one side only, by itself. Remove that term, or pick another shifter.',
      );
    }
    if (shifter && !regressor.smooth) {
      const cause = `The shifter "${shifter.term.formula}" takes fewer than ${FEWEST_VALUES} values, so it has no derivative (not-identified).`;
      refuse('not-identified', cause, 'Pick a finely measured one.');
    }
    for (const { term, school } of entries) {
      for (const { name, owner, levels } of term.variables) {
        if (owner === 'school' || (levels && !regressor.smooth)) continue;
        const key = `${owner} ${name} ${owner === 'pair' ? school : ''}`;
        const first = users.get(key) ?? { regressor, term };
        users.set(key, first);
        const isOneTerm = first.term.formula === term.formula && !term.levels;
        if (first.regressor === regressor || isOneTerm || !(regressor.smooth || first.regressor.smooth)) continue;
        const cause = `"${name}" enters in more than one form, in ${quoteList([...new Set([first.term.formula, term.formula])])}, so one cannot move while the other is held still.`;
        refuse('bad-model', cause, 'Keep one form of it, or use the two-sided estimator.');
      }
    }
  }
}

export function layoutOf(market: Market, model: AverageDerivativeSpec): Layout {
  const { twin, excluded } = twinOf(market, model);
  const design = designOf(market, twin);
  const { sets, outsider, own } = design.structure;
  const groups = Map.groupBy(
    [...outsider.keys()].filter((i) => !outsider[i]),
    (i) => sets.setOf[i],
  );
  const large = [...groups.values()].filter((students) => students.length >= FEWEST_STUDENTS);
  if (large.length === 0) {
    const cause = `Average derivatives compare students who have the same schools open to them, and no ${FEWEST_STUDENTS} students do.`;
    refuse('too-small', cause, 'Use the two-sided estimator.');
  }
  // Where everyone ends up in one place, every derivative is 0.
  const varied = large.filter((students) => students.some((i) => own[i] !== own[students[0]]));
  if (varied.length === 0) {
    const cause = 'Every student is at the same school, so no term moves the enrolment (not-identified).';
    refuse('not-identified', cause, 'Add the students who went elsewhere, with no school.');
  }
  const cohorts = varied.map((students) => ({
    students,
    schools: openSchools(design.structure, students[0]).length,
    outcome: Int32Array.from(students, (i) => own[i]),
    regressors: regressorsOf(design, students),
  }));
  for (const cohort of cohorts) checkSeparate(cohort, excluded);

  const warnings = design.warnings.filter(({ code }) => code !== 'dropped-term');
  const left = [...groups.values()].filter((students) => !large.includes(students)).flat().length;
  if (left > 0) {
    const message = `${plural(left, 'student')} share their open schools with fewer than ${FEWEST_STUDENTS} others, and are left out.`;
    warnings.push({ code: 'left-out', message });
  }
  return { design, excluded, cohorts, warnings };
}
