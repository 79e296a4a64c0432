import type { Market } from '../../market/market';
import { didYouMean, InputError, type Warning } from '../../text/errors';
import { msg, phrase, type Text } from '../../text/message';
import type { Coefficient } from '../result';
import { capacityWarnings } from './cautions';
import { controlsOf, type Controls } from './control-function/first-stage';
import { compileSide, MOST_PARAMETERS, tooManyParameters, type SideName, type SideTerm } from './features';
import { identifiedCandidates } from './independent-columns';
import { Side } from './side';
import type { TwoSidedSpec } from './spec';
import { structureOf, type Structure } from './structure';

export interface Parameter extends Pick<Coefficient, 'term' | 'level'> {
  side: Coefficient['side'] | 'cutoff';
  /** The level of `by` that it belongs to. */
  byLevel: number;
}

/** A model laid out for computing. Parameters run: families' coefficients, schools', shock scales, cutoffs. */
export interface Design {
  structure: Structure;
  student: Side;
  school: Side;
  terms: Record<SideName, SideTerm[]>;
  parameters: Parameter[];
  /** Where each kind of parameter starts. */
  first: { school: number; scale: number; cutoff: number };
  /** The level whose distance coefficient turns utility into km. */
  referenceLevel: number;
  prior: 'scaled' | 'paper';
  /** Where the model has endogenous variables. Their residuals are each side's last terms. */
  controls?: Controls;
  warnings: Warning[];
}

const SCALE_TERM = 'sd';

/** A parameter's name in plots and warnings. */
export function labelOf({ side, term, level }: Parameter): Text {
  const words = term === '1' ? 'constant' : term;
  const name = {
    student: msg('twoSided.families', { words }),
    school: msg('twoSided.schools', { words }),
    scale: msg('twoSided.shockScale'),
    cutoff: 'cutoff',
  }[side];
  return level === undefined ? name : phrase`${name} (${level})`;
}

/** `firstStageError` picks one of the errors of `Controls` to build the residuals with. */
export function designOf(market: Market, model: TwoSidedSpec, firstStageError?: number): Design {
  if (model.student.length === 0) {
    throw new InputError({
      code: 'bad-model',
      cause: msg('twoSided.modelNoTerms'),
      remedy: msg('twoSided.addOneUnder'),
    });
  }
  const structure = structureOf(market, model);
  const { levels, levelOf } = structure;
  const parameters: Parameter[] = [];
  const warnings = capacityWarnings(market, structure);
  const controls = controlsOf(market, structure, model);
  const described = controls?.market(firstStageError) ?? market;

  const build = (side: SideName): [Side, SideTerm[]] => {
    const compiled = compileSide(described, structure, side, [...(model[side] ?? []), ...(controls?.terms ?? [])]);
    const { terms, features, candidates } = compiled;
    const index = new Int32Array(candidates.length).fill(-1);
    for (const kept of identifiedCandidates(structure, side, compiled, model.reference, warnings)) {
      const { term, level, termLevel } = candidates[kept];
      const { formula, levels: own, variables } = terms[term];
      // A school's name, or the attribute behind `by`, already says which level is meant.
      const implied = own && variables.some((v) => v.levels && (v.name === 'school' || v.name === model.by));
      const name = [implied ? undefined : levels?.[level], own?.[termLevel]].filter((part) => part !== undefined);
      index[kept] = parameters.length;
      parameters.push({ side, term: formula, ...(name.length > 0 && { level: name.join(':') }), byLevel: level });
    }
    for (const column of features.flatMap(({ columns }) => columns)) {
      column.parameter = column.parameter.map((candidate) => index[candidate] ?? -1);
    }
    return [new Side(structure, features), terms];
  };
  const [student, studentTerms] = build('student');
  const firstSchool = parameters.length;
  const [school, schoolTerms] = build('school');
  const first = { school: firstSchool, scale: parameters.length, cutoff: parameters.length + structure.scaled.length };
  for (const byLevel of structure.scaled) {
    parameters.push({ side: 'scale', term: SCALE_TERM, level: levels![byLevel], byLevel });
  }
  for (const d of structure.full) {
    parameters.push({ side: 'cutoff', term: 'cutoff', level: market.schools.ids[d], byLevel: levelOf[d] });
  }
  if (parameters.length > MOST_PARAMETERS) throw tooManyParameters();

  const { reference } = model;
  const known = [...(levels ?? []), ...[...studentTerms, ...schoolTerms].flatMap((term) => term.levels ?? [])];
  if (reference !== undefined && !known.includes(reference)) {
    throw new InputError({
      code: 'bad-model',
      cause: msg('twoSided.referenceNotLevel', { reference }),
      remedy: msg('twoSided.nameLevelLeave', { guess: didYouMean(reference, known) }),
    });
  }
  // The level with most students, unless one is named, so that the order of the schools' rows decides nothing.
  const sizes = (levels ?? []).map((_, level) =>
    structure.enrolled.reduce((sum, own, d) => sum + (levelOf[d] === level ? own.length : 0), 0),
  );
  const [largest = 0] = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || (levels![a] < levels![b] ? -1 : 1));
  const referenceLevel = reference !== undefined && levels?.includes(reference) ? levels.indexOf(reference) : largest;
  const terms = { student: studentTerms, school: schoolTerms };
  const prior = model.prior ?? 'scaled';
  return { structure, student, school, terms, parameters, first, referenceLevel, prior, controls, warnings };
}

/** The model at one value of its parameters, school by school. */
export interface Setting {
  studentLoadings: Float64Array;
  schoolLoadings: Float64Array;
  /** What a student must reach: -Infinity where anyone is taken, and Infinity where nobody is. */
  cutoffs: Float64Array;
  /** Indexed by `scaleOf`. */
  scales: Float64Array;
}

export function settingOf({ structure, student, school, first }: Design, parameters: Float64Array): Setting {
  const cutoffs = Float64Array.from(structure.screens, (yes, d) =>
    yes ? 0 : structure.shut[d] ? Infinity : -Infinity,
  );
  structure.full.forEach((d, k) => (cutoffs[d] = parameters[first.cutoff + k]));
  return {
    studentLoadings: student.loadings(parameters),
    schoolLoadings: school.loadings(parameters),
    cutoffs,
    scales: Float64Array.of(1, ...parameters.subarray(first.scale, first.cutoff)),
  };
}
