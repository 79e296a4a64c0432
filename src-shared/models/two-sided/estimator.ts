import { intervalOf, mean, Z_95 } from '../../numerics/summary';
import type { Warning } from '../../text/errors';
import { msg, phrase, type Text } from '../../text/message';
import type { Progress } from '../../text/progress';
import {
  gradeOf,
  identificationWarnings,
  type CheckFinding,
  type Identification,
} from '../common/identification-result';
import { firstChoiceFit } from '../common/school-fit';
import type { Estimator, Fit, FitRuntime, Step } from '../estimator';
import type { Coefficient } from '../result';
import { ChainRunner, newRun, type Run } from '../sampling/chains';
import { DEFAULT_MINUTES } from '../sampling/settings';
import { posteriorSummary, samplingResult, samplingWarnings, thinnedDraws, verdictOf } from '../sampling/summarise';
import { approximate, normalDraws, type Approximation } from './approximation';
import { outsiderWarnings, RIVAL_PEAK } from './cautions';
import { collapsed } from './collapsed';
import { withFirstStageError } from './control-function/uncertainty';
import { designOf, labelOf, type Parameter } from './design';
import { willingnessToTravel } from './distance';
import { averageEffects } from './effects';
import { acceptableShares, agreementOf, fitMeasures } from './fit-measures';
import { gibbs } from './gibbs';
import { checkDesign } from './identification/check';
import { rankCondition, rankFinding } from './identification/rank';
import { findMode, highestMode, OUTSETS, type Mode, type Outset } from './mode';
import { likelihoodOf, type Input } from './prepared';
import { nearPrior, priorWarnings, weakScaleWarnings } from './prior';
import { shifterRatios } from './ratios';
import type { TwoSidedResult } from './result';
import type { TwoSidedSpec } from './spec';
import { twoSidedUtilities, type TwoSidedState } from './utilities';

/** The posterior draws kept for scenarios, and the fewer that are enough for a mean over all pairs. */
const KEPT_DRAWS = 2000;
const SHARE_DRAWS = 200;
const QUICK_DRAWS = 1000;
/** The shares of the progress bar at which sampling starts and ends. */
const [SAMPLING_STARTS, SAMPLING_ENDS] = [0.04, 0.97];

const NOT_IDENTIFIED = msg('twoSided.notIdentifiedSome');

interface Start extends Pick<TwoSidedResult, 'students' | 'terms' | 'warnings' | 'identification'> {
  parameters: Parameter[];
  levels?: string[];
  mode: Mode;
}

interface Checkpoint {
  start: Start;
  run: Run<never, Approximation>;
}

const step = <Args, Result>(
  name: string,
  run: Step<TwoSidedSpec, Args, Result>['run'],
): Step<TwoSidedSpec, Args, Result> => ({ name, run });

const STEPS = {
  mode: step('mode', (input, outset: Outset, progress): Start => {
    const likelihood = likelihoodOf(input);
    const { parameters, structure, terms, warnings } = likelihood.design;
    const mode = findMode(likelihood, progress, outset);
    return {
      parameters,
      levels: structure.levels,
      students: structure.outsider.filter((outside) => !outside).length,
      terms: [...terms.student, ...terms.school].map(({ summary }) => summary),
      warnings: [...warnings, ...outsiderWarnings(mode.outsidersShift)],
      identification: checkDesign(input.market, input.model, likelihood.design),
      mode,
    };
  }),
  approximate: step('approximate', (input, mode: Mode) => approximate(likelihoodOf(input), mode, input.seed)),
  normalDraws: step('normal-draws', (input, approximation: Approximation) =>
    normalDraws(likelihoodOf(input), approximation, QUICK_DRAWS, input.seed),
  ),
  agreement: step('agreement', (input, parameters: Float64Array | undefined) =>
    agreementOf(input.market, likelihoodOf(input).design, input.seed, parameters),
  ),
  ratios: step('ratios', (input, draws: Float64Array[]) => {
    const { design } = likelihoodOf(input);
    return {
      travel: willingnessToTravel(design, draws),
      effects: averageEffects(design, draws),
      ratios: shifterRatios(design, draws),
      unlearnt: nearPrior(design, draws),
      warnings: [...priorWarnings(design, draws), ...weakScaleWarnings(design, draws)],
    };
  }),
  rank: step('rank', (input, parameters: Float64Array) =>
    rankCondition(input.market, likelihoodOf(input).design, parameters),
  ),
  firstStageError: step('first-stage-error', withFirstStageError),
  acceptable: step('acceptable', (input, draws: Float64Array[]) => acceptableShares(likelihoodOf(input).design, draws)),
};

const RUNNERS = { collapsed: new ChainRunner(collapsed), gibbs: new ChainRunner(gibbs) };

type Numbers = Omit<Coefficient, 'side' | 'term' | 'level'>;

/** A run that was checkpointed before there was a check has no findings to add to. */
function withFindings(start: Start, added: CheckFinding[], more?: Partial<Identification>): Start {
  const findings = [...(start.identification?.findings ?? []), ...added];
  return { ...start, identification: { ...start.identification, ...more, grade: gradeOf(findings), findings } };
}

function resultOf(
  { model }: Input,
  start: Start,
  numbers: (k: number) => Numbers,
  more: Warning[],
): Omit<TwoSidedResult, 'converged' | 'verdict' | 'twoSided'> {
  const coefficients = start.parameters.flatMap(({ side, term, level }, k) =>
    side === 'cutoff' ? [] : [{ side, term, ...(level !== undefined && { level }), ...numbers(k) }],
  );
  const { students, terms, identification } = start;
  const doubts = identificationWarnings(identification?.findings ?? []);
  const warnings = [...more, ...doubts, ...start.warnings].map(({ code, message }) => ({
    code,
    message: msg('twoSided.model', { model: model.name, message }),
  }));
  return { name: model.name, estimator: model.estimator, students, coefficients, terms, identification, warnings };
}

function previewOf(input: Input, start: Start): TwoSidedResult {
  const { parameters, errors } = start.mode;
  const numbers = (k: number): Numbers => {
    const [estimate, se] = [parameters[k], errors[k]];
    if (start.parameters[k].side !== 'scale')
      return { estimate, se, low: estimate - Z_95 * se, high: estimate + Z_95 * se };
    const ratio = Math.exp((Z_95 * se) / estimate);
    return { estimate, se, low: estimate / ratio, high: estimate * ratio };
  };
  const verdict = msg('twoSided.firstLookOnly');
  return { ...resultOf(input, start, numbers, []), converged: false, verdict, twoSided: { levels: start.levels } };
}

async function begin(input: Input, runtime: FitRuntime<TwoSidedSpec>): Promise<Checkpoint> {
  const began = Date.now();
  const shares = OUTSETS.map(() => 0);
  const starts = await Promise.all(
    OUTSETS.map(async (outset, n) => {
      const found = await runtime.run(STEPS.mode, outset, (share) => {
        shares[n] = share;
        runtime.progress(mean(shares) * SAMPLING_STARTS, msg('twoSided.findingBestFit'));
      });
      if (n === 0) runtime.preview(previewOf(input, found));
      return found;
    }),
  );
  const { mode, rivalled } = highestMode(starts.map((found) => found.mode));
  const best = starts.find((found) => found.mode === mode)!;
  const start = withFindings(best, rivalled ? [RIVAL_PEAK] : []);
  if (best !== starts[0]) runtime.preview(previewOf(input, start));
  return { start, run: newRun(await runtime.run(STEPS.approximate, start.mode), Date.now() - began) };
}

/** The best fit with draws from its normal approximation. It is for dry runs, and never shown as a model's result. */
export async function quickFit(
  input: Input,
  runtime: FitRuntime<TwoSidedSpec>,
): Promise<Fit<TwoSidedState, TwoSidedResult>> {
  const progress: Progress = (share, message) => runtime.progress(share / SAMPLING_STARTS, message);
  const { start, run } = await begin(input, { ...runtime, progress });
  const plain = await runtime.run(STEPS.normalDraws, run.tuning);
  const draws = input.model.endogenous?.length ? await runtime.run(STEPS.firstStageError, plain) : plain;
  const centre = start.mode.parameters;
  const numbers = (k: number): Numbers => {
    const { low, high } = intervalOf(draws[k][0]);
    return { estimate: centre[k], se: (high - low) / (2 * Z_95), low, high };
  };
  return {
    result: { ...resultOf(input, start, numbers, []), converged: true, verdict: msg('twoSided.bestFit'), twoSided: {} },
    state: { centre, converged: true, draws: Array.from(draws[0][0], (_, t) => centre.map((_, k) => draws[k][0][t])) },
  };
}

export const twoSidedEstimator: Estimator<TwoSidedSpec, TwoSidedState, TwoSidedResult> = {
  steps: [...Object.values(STEPS), ...RUNNERS.collapsed.steps, ...RUNNERS.gibbs.steps],
  check: ({ market, model }) => void designOf(market, model),
  population: twoSidedUtilities,

  async fit(input, runtime) {
    const { sampler = 'collapsed', minutes = DEFAULT_MINUTES, by } = input.model;
    const resumed = runtime.resumeFrom as Checkpoint | undefined;
    if (resumed) runtime.preview(previewOf(input, resumed.start));
    const { start, run } = resumed ?? (await begin(input, runtime));
    const save = (): void => runtime.checkpoint({ start, run });
    save();

    const progress = (share: number, message?: Text): void =>
      runtime.progress(SAMPLING_STARTS + share * (SAMPLING_ENDS - SAMPLING_STARTS), message);
    const sample = await RUNNERS[sampler].sample(
      { run: (one, args) => runtime.run(one, args), progress },
      run,
      minutes,
      save,
    );
    const { converged } = sample;
    // Running it again then goes on from here, with a fresh time budget.
    if (!converged) run.milliseconds = 0;
    save();

    runtime.progress(SAMPLING_ENDS, msg('twoSided.measuringFit'));
    const isTwoStep = Boolean(input.model.endogenous?.length);
    const widened = isTwoStep ? { ...sample, draws: await runtime.run(STEPS.firstStageError, sample.draws) } : sample;
    const summaries = start.parameters.map((_, k) => posteriorSummary(widened, k));
    const state = {
      draws: thinnedDraws(widened, KEPT_DRAWS),
      centre: Float64Array.from(summaries, ({ estimate }) => estimate),
      converged,
    };
    const [acceptable, fitted, random, { travel, effects, ratios, unlearnt, warnings }, rank] = await Promise.all([
      runtime.run(STEPS.acceptable, thinnedDraws(widened, SHARE_DRAWS)),
      runtime.run(STEPS.agreement, state.centre),
      runtime.run(STEPS.agreement, undefined),
      runtime.run(STEPS.ratios, state.draws),
      converged ? runtime.run(STEPS.rank, state.centre) : undefined,
    ]);
    const judged = withFindings(start, rank ? [rankFinding(rank)] : [], converged ? { rank, nearPrior: unlearnt } : {});
    const sampling = samplingResult(sample, sampler, start.parameters.map(labelOf));
    const verdict = verdictOf(converged, sampling);
    const result = {
      ...resultOf(input, judged, (k) => summaries[k], [
        ...samplingWarnings(converged, sampling),
        ...(converged ? warnings : []),
      ]),
      converged,
      verdict: judged.identification?.grade === 'not-identified' ? phrase`${NOT_IDENTIFIED} ${verdict}` : verdict,
      willingnessToTravel: travel,
      firstChoices: converged ? firstChoiceFit(input.market, fitted.intake) : undefined,
      sampling,
      twoSided: {
        levels: start.levels,
        effects,
        ratios,
        acceptable,
        fit: fitMeasures(fitted, random, by !== undefined && by !== 'school'),
      },
    };
    return { result, state };
  },
};
