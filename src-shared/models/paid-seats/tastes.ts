import { times } from '../../numerics/matrix-products';
import { msg } from '../../text/message';
import type { ModelInput } from '../estimator';
import type { Design } from '../logit/design';
import { solveModel, type Solved } from '../logit/fit';
import { isInformative, type Observations } from '../logit/observations';
import { rankedLists } from '../logit/ranked-lists';
import { Stages } from '../logit/stages';
import { unfit } from './form';
import type { PaidSeatsSpec } from './spec';

/** A school's constant with no finite estimate is held this far beyond the others. */
const BEYOND = 3;

function surveyAnswers({ market, model }: ModelInput<PaidSeatsSpec>): Observations | undefined {
  if (model.survey === 'unused' || !(market.survey || model.survey)) return undefined;
  if (!market.survey) {
    const remedy = msg('paidSeats.addFileRankings');
    throw unfit('missing-data', msg('paidSeats.modelReadsSurvey'), remedy);
  }
  const ranked = rankedLists({ ...market, lists: market.survey });
  if (model.survey !== 'order-only') return ranked;
  const of: Observations['of'] = (student) => {
    const answer = ranked.of(student);
    return { ...answer, size: answer.stages };
  };
  return { ...ranked, of };
}

export interface FirstStep extends Solved {
  /** Whether the tastes are final. Otherwise they take the lists at face value, and are only a place to start. */
  surveyed: boolean;
}

/** A rank-ordered logit, which also decides which terms can be told apart. */
export function firstStep(input: ModelInput<PaidSeatsSpec>, design: Design): FirstStep {
  const survey = surveyAnswers(input);
  const solved = solveModel(design, survey ?? rankedLists(input.market), input.model.reference);
  const { coefficients, unbounded, unseen } = solved.solution;
  // A family can be sent to a leftover school that nobody ranks, so its utility has to stay finite.
  const lost = [...unbounded, ...unseen];
  for (const index of lost.filter((one) => design.terms[design.parameters[one].term].constants)) {
    const known = design.parametersOfTerm(design.parameters[index].term).filter((one) => !lost.includes(one));
    const others = [0, ...known.map((one) => coefficients[one])];
    coefficients[index] = coefficients[index] > 0 ? Math.max(...others) + BEYOND : Math.min(...others) - BEYOND;
  }
  return { ...solved, surveyed: survey !== undefined };
}

/** How far each student's answer moves the survey's estimate, in a vector of `count` parameters. */
export function surveyInfluence(
  { design, observations, solution }: Solved,
  count: number,
): (student: number) => Float64Array {
  const stages = new Stages(design);
  return (student) => {
    const [influence, answer] = [new Float64Array(count), observations.of(student)];
    if (!isInformative(answer)) return influence;
    const score = new Float64Array(count);
    stages.weigh(student, answer, solution.coefficients);
    stages.addScore(answer, score);
    const moves = times(
      solution.covariance,
      Float64Array.from(solution.free, (index) => score[index]),
    );
    solution.free.forEach((index, i) => solution.unbounded.has(index) || (influence[index] = moves[i]));
    return influence;
  };
}
