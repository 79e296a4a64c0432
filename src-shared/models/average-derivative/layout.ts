import { parseFormula } from '../../market/formula/parse';
import { compileTerm } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { asTyped, pupils } from '../../text/cells';
import { InputError, quoteList, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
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

export function refuse(code: string, cause: Text, remedy: Text): never {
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
      const example = side === 'student' ? msg('averageDerivative.distance') : msg('averageDerivative.testScore');
      refuse(
        'bad-model',
        msg('averageDerivative.modelNamesNo', { side }),
        msg('averageDerivative.setExcludedSomething', { side, example }),
      );
    }
    const { levels, varies } = compileTerm(market, given);
    if (levels || varies === 'never' || varies === 'school') {
      refuse(
        'not-identified',
        msg('averageDerivative.shifterNotNumber', { given }),
        msg('averageDerivative.pickAnother'),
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
      const cause = msg('averageDerivative.averageDerivativesWould', { mostRegressors: MOST_REGRESSORS });
      refuse('too-large', cause, msg('averageDerivative.methodSuitsFew'));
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
      const cause = msg('averageDerivative.shifterAlsoTerm', {
        formula: asTyped(shifter.term.formula),
        side: other.side,
        formula2: asTyped(other.term.formula),
      });
      refuse('not-identified', cause, msg('averageDerivative.shifterMustOne'));
    }
    if (shifter && !regressor.smooth) {
      const cause = msg('averageDerivative.shifterTakesFewer', {
        formula: asTyped(shifter.term.formula),
        fewestValues: FEWEST_VALUES,
      });
      refuse('not-identified', cause, msg('averageDerivative.pickFinelyMeasured'));
    }
    for (const { term, school } of entries) {
      for (const { name, owner, levels } of term.variables) {
        if (owner === 'school' || (levels && !regressor.smooth)) continue;
        const key = `${owner} ${name} ${owner === 'pair' ? school : ''}`;
        const first = users.get(key) ?? { regressor, term };
        users.set(key, first);
        const isOneTerm = first.term.formula === term.formula && !term.levels;
        if (first.regressor === regressor || isOneTerm || !(regressor.smooth || first.regressor.smooth)) continue;
        const cause = msg('averageDerivative.entersMoreThan', {
          name,
          items: quoteList([...new Set([first.term.formula, term.formula])]),
        });
        refuse('bad-model', cause, msg('averageDerivative.keepOneForm'));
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
    const cause = msg('averageDerivative.averageDerivativesCompare', { fewestStudents: FEWEST_STUDENTS });
    refuse('too-small', cause, msg('averageDerivative.useTwoSided'));
  }
  // Where everyone ends up in one place, every derivative is 0.
  const varied = large.filter((students) => students.some((i) => own[i] !== own[students[0]]));
  if (varied.length === 0) {
    const cause = msg('averageDerivative.everyStudentSame');
    refuse('not-identified', cause, msg('averageDerivative.addStudentsWho'));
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
    const message = msg('averageDerivative.studentStudentsShare', {
      students: pupils(left),
      fewestStudents: FEWEST_STUDENTS,
    });
    warnings.push({ code: 'left-out', message });
  }
  return { design, excluded, cohorts, warnings };
}
