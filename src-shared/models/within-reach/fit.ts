import { compileTerm } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import type { Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { Progress } from '../../text/progress';
import { farHomesUnder, farHomesWarnings, withoutFarHomes } from '../common/far-homes';
import type { Fit, ModelInput } from '../estimator';
import type { Design } from '../logit/design';
import { designOf, reportLogit, solveModel, type LogitState, type Solved } from '../logit/fit';
import { subset } from '../logit/observations';
import { attentionOf } from './attention';
import { classesIn, covarianceOf, kindsIn, meanCovariance } from './estimates';
import { Evidence } from './evidence';
import { fitToFirstChoices } from './first-choices';
import { meanCoefficients, type Frame } from './mixture';
import type { Kind, WithinReachDetails, WithinReachResult } from './result';
import { thinned } from './search';
import { selectMixture } from './selection';
import { settingOf, type Setting } from './setting';
import type { WithinReachSpec } from './spec';

/** A fit passes over every pair hundreds of times, so it may remember this many times what a draw does. */
const ROOM_FOR_PAIRS = 5;
const ATTENTION_FAMILIES = 10_000;
const CONSTANT = '1';

export interface WithinReachState extends Pick<Setting, 'reach' | 'seats' | 'blindToRefusals'> {
  terms: string[];
  frame: Omit<Frame, 'design'>;
  classes: number;
  kinds: Kind[];
  point: Float64Array;
  covariance: Float64Array;
  /** The average family, as a plain logit. */
  average: LogitState;
  attention: Float64Array;
  /** What calibration adds to each parameter. */
  shift?: Float64Array;
  /** Whether the lists could show who weighs their chances. */
  toldKinds: boolean;
}

/** Going elsewhere has a utility of 0, so something must set the level of the schools against it. */
function termsOf(market: Market, given: string[], outside: boolean): string[] {
  const rest = given.filter((term) => term.trim() !== CONSTANT);
  const levelled = rest.some((term) => compileTerm(market, term).constants);
  if (outside && !levelled && given.length > 0) return rest.length < given.length ? given : [...given, CONSTANT];
  return rest;
}

/** Classes differ in the schools that they like, and in how far they would travel. */
function differsByClass({ terms }: Design, { binary }: Solved['sample'], t: number): boolean {
  const { constants, distance, varies, levels } = terms[t];
  return varies === 'never' || (distance && !levels) || (varies === 'school' && (constants || binary[t]));
}

function listWarnings({ lengths, outside }: Evidence, name: string): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, text: Text): number =>
    warnings.push({ code, message: msg('withinReach.model', { model: name, text }) });
  if (lengths?.unstated) warn('unstated-limit', msg('withinReach.manyListsStop', { limit: lengths.limit }));
  if (!outside) warn('no-outside-option', msg('withinReach.hardlyAnyFamily'));
  return warnings;
}

export function fitWithinReach(
  input: ModelInput<WithinReachSpec>,
  progress: Progress,
): Fit<WithinReachState, WithinReachResult> {
  const { market, rules, model, seed } = input;
  const found = farHomesUnder(input);
  const far = model.farHomes === 'keep' ? undefined : found;
  const setting = settingOf(input, (done) => progress(0.15 * done, msg('withinReach.workingOutEach')), far?.students);
  const evidence = new Evidence(market, rules, setting.reach);
  const own = { ...model, student: termsOf(market, model.student, evidence.outside) };
  const design = designOf({ market: withoutFarHomes(market, far), model: own });
  design.rememberPairs(ROOM_FOR_PAIRS);
  const counts = (student: number): boolean => !far?.students[student];
  const plain = solveModel(design, subset(evidence.atFaceValue(), counts), model.reference, (done) =>
    progress(0.15 + 0.1 * done, msg('withinReach.estimating')),
  );

  const frame = {
    free: plain.solution.free.filter((parameter) => !plain.solution.unbounded.has(parameter)),
    fixed: reportLogit(own, plain).state.coefficients,
    scales: plain.sample.scales,
    varying: design.all.filter((t) => differsByClass(design, plain.sample, t)),
  };
  const students = Int32Array.from(market.students.ids.keys()).filter(
    (student) => counts(student) && evidence.informs(evidence.of(student, false)),
  );
  const selected = selectMixture(
    { ...frame, design },
    { evidence, students },
    model.classes ?? 'auto',
    (done, message) => progress(0.25 + 0.65 * done, message),
  );
  const { found: best, sample, allKinds } = selected;
  const { mixture, point } = best;
  progress(0.9, msg('withinReach.workingOutUncertainty'));
  const curved = covarianceOf(best, sample);
  const covariance = curved ?? new Float64Array(mixture.size ** 2);
  const tastes = mixture.tastesAt(point);
  const { result, state: average } = reportLogit(own, {
    ...plain,
    solution: {
      ...plain.solution,
      coefficients: meanCoefficients(tastes),
      covariance: meanCovariance(best, covariance, plain.solution.free),
      converged: best.converged && !!curved,
      likelihood: { ...plain.solution.likelihood, value: best.logLikelihood },
    },
  });

  progress(0.95, msg('withinReach.comparingFirstChoices'));
  const attention = attentionOf(mixture, thinned(sample, ATTENTION_FAMILIES), tastes);
  const { fit: firstChoices, shift } = fitToFirstChoices(mixture, sample, tastes, attention, seed);
  const withinReach: WithinReachDetails = {
    from: evidence.lengths ? 'lists' : 'placements',
    kinds: allKinds && kindsIn(best, covariance, allKinds, sample),
    classes: classesIn(best, average),
    outsideOption: evidence.outside,
    simplifications: [...setting.simplifications, ...selected.simplifications],
  };
  const warnings = [
    ...setting.warnings,
    ...result.warnings,
    ...listWarnings(evidence, model.name),
    ...farHomesWarnings(model.name, found, !!far),
  ];
  const { classes, kinds } = mixture;
  const { reach, seats } = setting;
  return {
    result: { ...result, withinReach, firstChoices, farHomes: found?.count, warnings },
    state: {
      terms: own.student,
      reach,
      seats,
      blindToRefusals: setting.blindToRefusals,
      frame: { ...frame, insures: mixture.frame.insures },
      classes,
      kinds,
      point,
      covariance,
      average,
      attention,
      shift,
      toldKinds: !!allKinds,
    },
  };
}
