import type { Warning } from '../../text/errors';
import { joined, type Text } from '../../text/message';
import type { Coefficient } from '../result';

export type Grade = 'identified' | 'weak' | 'not-identified';

export type CheckName =
  'terms' | 'shifters' | 'variation' | 'vacancies' | 'reach' | 'instruments' | 'rank' | 'dimensions';

/** One thing that a check found. Anything short of `identified` comes with a remedy. */
export interface CheckFinding {
  check: CheckName;
  grade: Grade;
  message: Text;
  remedy?: Text;
}

/** How well the instruments predict an endogenous variable. */
export interface FirstStage {
  variable: string;
  /** Robust to heteroskedasticity. With several endogenous variables, it is conditional on the others. */
  f: number;
  /** The share of what the model's other terms leave unexplained that the instruments explain. */
  partialR2: number;
  instruments: { term: string; estimate: number; se: number }[];
}

/** A side's utility at one level of `by`. */
export interface Direction {
  side: 'student' | 'school';
  level?: string;
}

/** The rank condition at the fitted model. Strengths are in standard errors of the enrolment. */
export interface RankCondition {
  /** The least of the singular values that must be positive. */
  strength: number;
  grade: Grade;
  singularValues: number[];
  /** The main parts of the direction that the shifters move least, as a unit vector. */
  weakest: (Direction & { weight: number })[];
  /** Each direction's strength when it is taken alone. */
  directions: (Direction & { strength: number })[];
  /** The directions whose shifters have no clear effect at all. */
  unmoved: Direction[];
}

/** A strength under the first cannot be told from 0. The second is the usual F of 10. */
export const RANK_STRENGTH = { none: 2, weak: Math.sqrt(10) };
export const WEAK_INSTRUMENTS = 10;

export interface Identification {
  /** The worst of the findings. */
  grade: Grade;
  findings: CheckFinding[];
  firstStages?: FirstStage[];
  rank?: RankCondition;
  /** Coefficients whose posterior is little narrower than the prior, with the ratio of the two standard deviations. */
  nearPrior?: (Pick<Coefficient, 'side' | 'term' | 'level'> & { ratio: number })[];
}

export function gradeOf(findings: CheckFinding[]): Grade {
  return (
    (['not-identified', 'weak'] as const).find((grade) => findings.some((one) => one.grade === grade)) ?? 'identified'
  );
}

export function identificationWarnings(findings: CheckFinding[]): Warning[] {
  return findings
    .filter(({ grade }) => grade !== 'identified')
    .map(({ check, grade, message, remedy }) => ({
      code: grade !== 'weak' ? grade : check === 'dimensions' ? 'too-many-dimensions' : 'weak-identification',
      message: joined([message, remedy], ' '),
    }));
}

export function isUnidentified({ identification }: { identification?: Identification }): boolean {
  return identification?.grade === 'not-identified';
}
