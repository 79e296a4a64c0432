import { choiceSetOf } from '../../../market/market';
import { Random } from '../../../numerics/random';
import { shareOf } from '../../../text/cells';
import { InputError, type Warning } from '../../../text/errors';
import { msg, type Text } from '../../../text/message';
import type { Progress } from '../../../text/progress';
import type { ModelInput } from '../../estimator';
import { LEVEL, type ModelChecks, type ModelTest } from '../check-results';
import { feasibleSets } from '../feasible-sets';
import { logitFirstChoices } from '../first-choices';
import { solveModel, type LogitState, type Solved } from '../fit';
import { Inference, pointEstimate } from '../inequalities/inference';
import { momentsOf } from '../inequalities/model';
import { subset } from '../observations';
import { rankedLists } from '../ranked-lists';
import type { LogitResult } from '../result';
import type { LogitSpec } from '../spec';
import { withRules } from '../with-rules';
import { PriorityScales } from './cutoffs';
import { hausmanTest } from './hausman';
import { heldOutFit, orderings } from './predictions';
import { simulatedFit } from './simulated-fit';
import { skippingEvidence } from './skipping';

// Checks run unasked, so in a large market they use fewer draws or a sample, and never dwarf the fit.
const FIT_DRAWS = { most: 300, least: 40, pairs: 1e7 };
const SAMPLED_STUDENTS = 6000;
const HELD_OUT_SHARE = 0.2;

type Attempt = <T>(what: Text, work: () => T) => T | undefined;

function runTests(
  { market, rules, model, seed }: ModelInput<LogitSpec>,
  solved: Solved,
  attempt: Attempt,
  known?: ModelTest,
): ModelTest[] {
  if (!market.lists || !market.students.assigned) return [];
  const onLists = model.estimator === 'truth-telling';
  const fits = attempt(msg('logit.testingLists'), () => [
    onLists && model.outsideOption !== true
      ? solved
      : solveModel(solved.design, rankedLists(market, false, rules), model.reference),
    onLists ? solveModel(solved.design, feasibleSets(market, rules), model.reference) : solved,
  ]);
  if (!fits?.every(({ solution }) => solution.converged)) return known ? [known] : [];
  const stability =
    known ??
    attempt(msg('logit.testingStability'), () => {
      const { moments, start } = momentsOf(model, fits[1]);
      return moments.data.pair.length > 0 ? new Inference(moments, start, seed).test() : undefined;
    });
  return [hausmanTest(fits[0], fits[1]), stability].filter((test) => test !== undefined);
}

function holdOut(
  { market, model, seed }: ModelInput<LogitSpec>,
  { design, observations }: Solved,
): ModelChecks['heldOut'] {
  const random = new Random(seed, 'held out');
  const sampled = Math.min(1, Math.max(SAMPLED_STUDENTS, 30 * design.parameters.length) / market.students.ids.length);
  const lots = market.students.ids.map(() => random.uniform() / sampled);
  const fits = (student: number): boolean => lots[student] >= HELD_OUT_SHARE && lots[student] < 1;
  const refit = solveModel(design, subset(observations, fits), model.reference);
  let { coefficients } = refit.solution;
  if (model.estimator === 'undominated') {
    const { moments, start } = momentsOf(model, refit, fits);
    coefficients = moments.coefficients(pointEstimate(moments, start).theta);
  }
  return heldOutFit(
    design,
    refit.observations,
    subset(observations, (student) => lots[student] < HELD_OUT_SHARE),
    coefficients,
  );
}

function adviceFor({ market, rules, model }: ModelInput<LogitSpec>, tests: ModelTest[]): Warning[] {
  const rejects = (name: ModelTest['name']): boolean => tests.some((test) => test.name === name && test.p < LEVEL);
  const warnings: Warning[] = [];
  const warn = (code: string, text: Text): number =>
    warnings.push({ code, message: msg('logit.model', { model: model.name, text }) });
  if (model.estimator === 'truth-telling' && rejects('hausman')) {
    warn('strategic-lists', msg('logit.listsLookStrategic'));
  }
  if (model.estimator === 'stability' && rejects('stability')) {
    warn('stability-rejected', msg('logit.orderListsContradicts'));
  }
  const { lists } = market;
  if (model.estimator === 'truth-telling' && model.outsideOption === true && rules?.listLimit && lists) {
    const full = market.students.ids.filter(
      (_, i) => lists.offsets[i + 1] - lists.offsets[i] >= (rules.listLimit ?? 0),
    ).length;
    const text = msg('logit.listsReachLimit', {
      full: shareOf(market.students.ids.length)(full / market.students.ids.length),
    });
    if (full > 0) warn('lists-at-limit', text);
  }
  return warnings;
}

/** Adds to a result every test and measure of fit that the data allows. `solved` is its maximum-likelihood fit. */
export function checkModel(
  input: ModelInput<LogitSpec>,
  solved: Solved,
  { coefficients }: LogitState,
  result: LogitResult,
  progress: Progress,
  stabilityTest?: ModelTest,
): LogitResult {
  const { market, rules } = input;
  const { design } = solved;
  const skipped: Text[] = [];
  let stage = 0;
  // What stops a check, such as a term that only one model can identify, must not stop the estimate.
  const attempt: Attempt = (what, work) => {
    progress(0.7 + 0.05 * stage++, what);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push(msg('logit.wasNotPossible', { what, cause: error.problem.cause }));
      return undefined;
    }
  };
  const checks: ModelChecks = {
    tests: runTests(input, solved, attempt, stabilityTest),
    skipped,
    orderings: market.lists && orderings(design, rankedLists(market), coefficients),
    heldOut: attempt(msg('logit.checkingHeldOut'), () => holdOut(input, solved)),
  };

  const [{ assigned }, { seats }, { lists }] = [market.students, market.schools, market];
  const pairs = market.students.ids.reduce((sum, _, student) => sum + choiceSetOf(market, student).length, 0);
  const draws = Math.min(FIT_DRAWS.most, Math.floor(FIT_DRAWS.pairs / pairs));
  if (assigned && seats && pairs > FIT_DRAWS.pairs) skipped.push(msg('logit.marketTooLarge'));
  else if (assigned && seats) {
    attempt(msg('logit.simulatingRound'), () => {
      const ruled = withRules(market, rules).market;
      const scales = ruled.priorities && new PriorityScales(ruled);
      if (scales?.complete.length === 0) skipped.push(msg('logit.comparingCutoffsNeeds'));
      checks.skipping = scales && lists && skippingEvidence(design, lists, scales, scales.cutoffs(assigned, seats));
      if (draws < FIT_DRAWS.least) skipped.push(msg('logit.marketTooLargeSimulate'));
      else checks.simulated = simulatedFit(input, design, coefficients, scales, { assigned, seats, draws });
    });
  }
  const counts = input.model.estimator === 'truth-telling' ? 'first-choices' : 'placements';
  const firstChoices = logitFirstChoices(design, solved.observations, coefficients, counts);
  return { ...result, checks, firstChoices, warnings: [...result.warnings, ...adviceFor(input, checks.tests)] };
}
