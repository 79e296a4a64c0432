import { EVERYONE } from '../../market/input/outcomes-spec';
import type { Market } from '../../market/market';
import { namesOf } from '../../market/names';
import { firstChoices } from '../../market/statistics';
import { scaledWithin, submarketsOf } from '../../market/subsets';
import type { ModelSpec } from '../../models/keys';
import { estimatorFor } from '../../models/registry';
import type { FitResult } from '../../models/result';
import type { Interval } from '../../numerics/summary';
import { DEFAULT_DRAWS } from '../../policy/scenario-spec';
import { InputError, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { runtimeOn, settingFor } from '../fit/input';
import type { Job } from '../job';
import { modelKey } from '../plan';
import { drawsInBatches } from '../years/batches';
import { checkHasRules, DRAWS_FOR_INTERVALS, prioritiesShowLists } from '../years/checks';
import { readRound, roundNamed, type OtherRound } from '../years/rounds';
import { countsBySchool, intervalsOver, scoreOf } from '../years/scores';
import { actualRound, predictRounds, type BacktestInput, type Tally } from './predict';
import type { BacktestResult, Predicted, Rivals } from './result';
import { DEFAULT_HOLD_OUT, type BacktestSpec } from './spec';
import { fittedPart, heldOutOf } from './split';
import { steadyFirstChoices } from './steady';

/** Errors that differ by less than this share are too close to call. */
const TOO_CLOSE = 0.1;
/** Below this share of schools, 95% intervals were too narrow. */
const POOR_COVERAGE = 0.8;
/** Beyond this share of students, the rules and the register differ in how many are unplaced. */
const MOST_UNEXPLAINED = 0.02;
const FEWEST_STUDENTS = 20;

/** The round to predict, or none where pupils are held out. */
export async function reviewBacktest(
  spec: BacktestSpec,
  job: Pick<Job, 'market' | 'study' | 'read'>,
): Promise<OtherRound | undefined> {
  const refuse = (cause: Text, remedy: Text): never => {
    throw new InputError({ code: 'bad-study', cause, remedy });
  };
  checkHasRules(job.market, job.study);
  if (spec.round !== undefined && spec.holdOut !== undefined)
    refuse(msg('backtest.backtestPredictsAnother'), msg('backtest.giveEitherRound'));
  const round = spec.round === undefined ? undefined : await readRound(job, spec.round);
  const { lists, students, schools } = round?.market ?? job.market;
  if (!lists && !students.assigned) refuse(msg('backtest.roundPredictNeither'), msg('backtest.addChoicesTable'));
  if (!schools.seats) refuse(msg('backtest.roundPredictNo'), msg('backtest.addSeatsColumn'));
  const share = spec.holdOut ?? DEFAULT_HOLD_OUT;
  if (!round && Math.min(share, 1 - share) * students.ids.length < FEWEST_STUDENTS)
    refuse(msg('backtest.thereTooFew'), msg('backtest.useLargerRound'));
  return round;
}

async function fitFor(
  spec: BacktestSpec,
  job: Job,
  held: Uint8Array | undefined,
): Promise<{ market: Market; model: ModelSpec; result: FitResult; state: unknown }> {
  const model = job.study.models.find(({ name }) => name === spec.model)!;
  if (!held) {
    const fit = await job.need<FitResult>(modelKey(model.name)[0]);
    return { market: job.market, model, result: fit.result, state: fit.detail() };
  }
  const input = { market: fittedPart(job.market, held), ...settingFor(job.study, model) };
  const progress = (fraction: number): void => job.progress(fraction / 2, msg('backtest.fittingModelWithout'));
  return { market: input.market, model, ...(await estimatorFor(model).fit(input, runtimeOn(job, input, progress))) };
}

/** Each school's share of the fitted round's first choices, among the schools that are still there. */
function naiveFirstChoices(
  { market, actual: { twins } }: BacktestInput,
  round: Market,
  resampled: Interval[],
): Float64Array {
  const counts = countsBySchool(firstChoices(market)!, market.schools.ids.length);
  const shares = Float64Array.from(twins, (twin) => counts[twin] ?? 0);
  return scaledWithin(
    submarketsOf(round),
    shares,
    Float64Array.from(resampled, ({ mean }) => mean),
  );
}

function warningsFor(result: BacktestResult, fit: FitResult, actual: Market, unexplained: number): Warning[] {
  const { name, model, better, coverage, schools, draws } = result;
  const warning = (holds: unknown, code: string, message: Text): Warning[] => (holds ? [{ code, message }] : []);
  return [
    ...warning(!fit.converged, 'not-converged', msg('backtest.backtestRestsModel', { name })),
    ...warning(draws < DRAWS_FOR_INTERVALS, 'few-draws', msg('backtest.backtestFewDraws', { name })),
    ...warning(better === 'naive', 'worse-than-naive', msg('backtest.backtestModelDidWorse', { name, model })),
    ...warning(
      (coverage.firstChoices ?? coverage.intake).model < POOR_COVERAGE,
      'narrow-intervals',
      msg('backtest.backtestIntervalsModel', { name, model }),
    ),
    ...warning(Math.abs(unexplained) > MOST_UNEXPLAINED, 'rules-differ', msg('backtest.backtestEvenReal', { name })),
    ...warning(prioritiesShowLists(actual), 'priorities-left-out', msg('backtest.backtestPredictsWithout', { name })),
    ...warning(
      schools.some(({ isNew }) => isNew),
      'new-schools',
      msg('backtest.backtestSchoolsFitted', { name }),
    ),
  ];
}

export async function runBacktest(spec: BacktestSpec, job: Job): Promise<BacktestResult> {
  const { rules, groups, seed } = job.study;
  const round = await reviewBacktest(spec, job);
  const holdOut = round ? undefined : (spec.holdOut ?? DEFAULT_HOLD_OUT);
  const held = holdOut === undefined ? undefined : heldOutOf(job.market, holdOut, seed);
  const { market, model, state, result: fit } = await fitFor(spec, job, held);
  const target = round?.market ?? job.market;
  const twins = round?.twins ?? Int32Array.from(target.schools.ids.keys());
  const actual = { market: target, twins, rules: round && roundNamed(job.study, round.name).rules };
  const demand = steadyFirstChoices(market, fit.firstChoices);
  const input: BacktestInput = { market, rules, groups, seed, fitted: { model, state }, actual, held, demand };
  const draws = spec.draws ?? DEFAULT_DRAWS;
  const start = held ? 0.5 : 0;
  const real = await job.run(actualRound, input, undefined);
  const all = await drawsInBatches(
    job,
    predictRounds,
    input,
    {},
    {
      draws,
      progress: (fraction) => job.progress(start + (1 - start) * fraction, msg('backtest.predictingRound')),
    },
  );

  const figuresOf = (measure: keyof Tally): { predicted: Predicted[]; error: Rivals; coverage: Rivals } => {
    const [own, resampled] = (['model', 'naive'] as const).map((side) =>
      intervalsOver(all.map((one) => one[side][measure])),
    );
    const exact = measure === 'firstChoices' ? naiveFirstChoices(input, target, resampled) : undefined;
    const naive = resampled.map((one, at) => ({ ...one, mean: exact?.[at] ?? one.mean }));
    const [ours, theirs] = [own, naive].map((side) =>
      scoreOf(side.map((predicted, at) => ({ predicted, actual: real[measure][at] }))),
    );
    return {
      predicted: own.map((one, at) => ({ actual: real[measure][at], naive: naive[at].mean, ...one })),
      error: { model: ours.error, naive: theirs.error },
      coverage: { model: ours.coverage, naive: theirs.coverage },
    };
  };
  const hasLists = !!market.lists && !!target.lists;
  const [firsts, gotFirst] = (['firstChoices', 'gotFirst'] as const).map((measure) =>
    hasLists ? figuresOf(measure) : undefined,
  );
  const [intake, unplaced, travel] = (['intake', 'unplaced', 'travel'] as const).map(figuresOf);
  const { model: ours, naive: theirs } = (firsts ?? intake).error;
  const nameOf = namesOf(target.schools);
  const result: BacktestResult = {
    name: spec.name,
    model: spec.model,
    round: spec.round,
    holdOut,
    draws,
    students: real.students[0],
    placesFrom: target.students.assigned ? 'register' : 'replay',
    error: { firstChoices: firsts?.error, intake: intake.error },
    coverage: { firstChoices: firsts?.coverage, intake: intake.coverage },
    better: Math.abs(ours - theirs) <= TOO_CLOSE * theirs ? 'neither' : ours < theirs ? 'model' : 'naive',
    schools: target.schools.ids.map((school, at) => ({
      school,
      name: nameOf?.(at) || undefined,
      isNew: twins[at] < 0 || undefined,
      firstChoices: firsts?.predicted[at],
      intake: intake.predicted[at],
    })),
    groups: [EVERYONE, ...Object.keys(groups)].map((group, at) => {
      const km = travel.predicted[at];
      return {
        group,
        students: real.students[at],
        gotFirst: gotFirst?.predicted[at],
        unplaced: unplaced.predicted[at],
        travel: Number.isFinite(km.actual + km.mean + km.naive) ? km : undefined,
      };
    }),
    converged: fit.converged ? undefined : false,
    warnings: [],
  };
  return { ...result, warnings: warningsFor(result, fit, target, real.unexplained) };
}
