import { factorsOf, parseFormula } from '../../market/formula/parse';
import { cholesky, submatrix } from '../../numerics/linear-algebra';
import { Z_95 } from '../../numerics/summary';
import { asTyped, pupils } from '../../text/cells';
import { quoteList, type Warning } from '../../text/errors';
import { joined, msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import { levelInWords } from '../common/labels';
import { firstChoiceFit } from '../common/school-fit';
import type { Fit, ModelInput } from '../estimator';
import { reportLogit } from '../logit/fit';
import type { Coefficient } from '../result';
import { predictions } from './predictions';
import { Preferences, type PaidSeatsState } from './preferences';
import { FEE_TERM, OUTSIDE_TERM, type PaidSeatsDetails, type PaidSeatsResult } from './result';
import { settingOf } from './setting';
import { solveMoments, type Solution } from './solve';
import type { PaidSeatsSpec } from './spec';
import { firstStep, type FirstStep } from './tastes';
import { willingnessToPay } from './willingness';

/** Simulation adds one part in this many to the variance, and the standard errors count it. */
const DRAWS = 20;
/** How far along a fit is when its predictions start. */
const SOLVED = 0.8;

export function feeTerm(formula: string): string {
  if (formula === '1') return FEE_TERM;
  const tree = parseFormula(formula);
  return `${FEE_TERM} * ${tree.type === 'binary' && factorsOf(tree).length === 1 ? `(${formula})` : formula}`;
}

/** The tastes are reported as a logit's are, whichever step gave them. */
function reportTastes(
  model: PaidSeatsSpec,
  first: FirstStep,
  solution: Solution,
  feeStart: number,
): ReturnType<typeof reportLogit> {
  const tastes = solution.estimated.filter((parameter) => parameter < feeStart);
  const unbounded = new Set([
    ...first.solution.unbounded,
    ...solution.lost.filter((parameter) => parameter < feeStart),
  ]);
  const { name, student, reference } = model;
  return reportLogit(
    { name, student, reference, estimator: model.estimator },
    {
      ...first,
      solution: {
        ...first.solution,
        free: tastes,
        unbounded,
        converged: solution.converged,
        coefficients: solution.parameters.slice(0, feeStart),
        covariance: submatrix(solution.covariance, solution.estimated.length, [...tastes.keys()]),
      },
    },
  );
}

export function fitPaidSeats(
  input: ModelInput<PaidSeatsSpec>,
  progress: Progress,
): Fit<PaidSeatsState, PaidSeatsResult> {
  const { market, model, seed } = input;
  const setting = settingOf(input);
  const preferences = new Preferences(market, model);
  const { feeStart, fee } = preferences;
  const first = firstStep(input, preferences.design);
  const solution = solveMoments(setting, preferences, first, { seed, draws: model.draws ?? DRAWS }, (done) =>
    progress(
      SOLVED * done,
      first.surveyed ? msg('paidSeats.estimatingWhatFees') : msg('paidSeats.estimatingTastesFees'),
    ),
  );
  const { parameters, estimated, covariance, lost } = solution;
  const converged = (solution.converged &&= cholesky(covariance, estimated.length) !== undefined);
  const tastes = reportTastes(model, first, solution, feeStart);
  const state = {
    parameters,
    estimated,
    covariance,
    distance: tastes.state.distance,
    kilometre: tastes.state.kilometre,
  };

  const nameOf = (parameter: number): Pick<Coefficient, 'term' | 'level'> => {
    const column = fee.at(parameter - feeStart);
    return column ? { term: feeTerm(column.term), level: column.level } : { term: OUTSIDE_TERM };
  };
  const others = estimated.flatMap((parameter, i): Coefficient[] => {
    const [estimate, se] = [parameters[parameter], Math.sqrt(covariance[i * (estimated.length + 1)])];
    if (parameter < feeStart) return [];
    return [
      { side: 'student', ...nameOf(parameter), estimate, se, low: estimate - Z_95 * se, high: estimate + Z_95 * se },
    ];
  });
  const unknown = lost.filter((parameter) => parameter >= feeStart).map(nameOf);
  const eager = market.students.ids.filter((_, student) => preferences.costOf(student, parameters) <= 0).length;
  const messages = {
    'not-identified':
      unknown.length > 0 &&
      msg('paidSeats.thereNoFinite', {
        unknown: quoteList(
          unknown.map(({ term, level }) => joined([asTyped(term), level && levelInWords(level)], ': ')),
        ),
      }),
    'weak-fee': eager > 0 && msg('paidSeats.higherFeeDoes', { students: pupils(eager) }),
  };
  const warnings = Object.entries(messages).flatMap(([code, text]): Warning[] =>
    text ? [{ code, message: msg('paidSeats.model', { model: model.name, text }) }] : [],
  );

  const students = setting.absent.filter((away) => !away).length;
  const surveyed = first.surveyed ? first.sample.students : undefined;
  const sources = surveyed
    ? msg('paidSeats.tastesComeFromSurvey', { students: pupils(surveyed), students2: pupils(students) })
    : msg('paidSeats.tastesCostFees', { students: pupils(students) });
  const unestimated = [...lost, ...first.solution.unbounded, ...first.solution.unseen];
  const checking: Progress = (done) => progress(SOLVED + (1 - SOLVED) * done, msg('paidSeats.checkingFit'));
  const { demand, ...fit } = converged
    ? predictions(setting, preferences, state, seed, checking)
    : { demand: undefined };
  const result = {
    ...tastes.result,
    firstChoices: demand && firstChoiceFit(market, demand),
    estimator: model.estimator,
    verdict: converged ? msg('paidSeats.estimateSettled', { sources }) : tastes.result.verdict,
    students,
    logLikelihood: undefined,
    coefficients: [...tastes.result.coefficients, ...others],
    paidSeats: {
      surveyed,
      beliefs: setting.basis,
      leftover: setting.game.fallback ?? ('none' as const),
      outsideOption: setting.game.outside,
      unobserved: solution.unknownTicks,
      willingnessToPay: converged ? willingnessToPay(input, preferences, state, tastes.result.terms, unestimated) : [],
      fit: demand && (fit as PaidSeatsDetails['fit']),
    },
    warnings: [...setting.warnings, ...tastes.result.warnings, ...warnings],
  };
  return { result, state };
}
