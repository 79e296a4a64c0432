import { inverse } from '../../numerics/decompositions';
import { submatrix } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import type { Progress } from '../../text/progress';
import { addOuter } from './moments';
import type { PaidSeatsState, Preferences } from './preferences';
import { Search } from './search';
import type { Setting } from './setting';
import { surveyInfluence, type FirstStep } from './tastes';

/** A parameter has no estimate when the forms leave its typical effect on utility open by more than this. */
const VAGUE = 5;
const MAX_ROUNDS = 6;
/** Draws a student for the curvature behind the standard errors. */
const CURVATURE_DRAWS = 24;

export interface Solution extends PaidSeatsState {
  converged: boolean;
  /** Parameters that were searched for, and have no finite estimate. */
  lost: number[];
  unknownTicks: number;
}

/** Finds the parameters at which the moments match, and their sandwich covariance over both steps. */
export function solveMoments(
  setting: Setting,
  preferences: Preferences,
  first: FirstStep,
  { seed, draws }: { seed: number; draws: number },
  progress: Progress,
): Solution {
  const search = new Search(setting, preferences, first, seed, draws);
  const { moments, free, scales } = search;
  const { count } = preferences;
  let iterations = 0;
  const advance = (): void => progress(1 - 0.9 ** ++iterations);

  let point = search.climb(search.start, moments.targets(search.start), advance);
  let targets = moments.targets(point);
  // Unobserved ticks are averaged over at the current parameters, so the two are brought into line in turn.
  if (targets.incomplete > 0) {
    point = search.climb(point, targets, advance);
    targets = moments.targets(point);
  }
  const fromSurvey = first.surveyed ? surveyInfluence(first, count) : undefined;
  const [gradient, rows] = [new Float64Array(count), new Float64Array(targets.rows.length)];
  for (let round = 1; ; round++) {
    advance();
    const curvature = search.positive(search.curvature(point, CURVATURE_DRAWS));
    const respond = search.response(curvature, targets);
    search.criterion(point, targets, gradient, rows);

    // A student moves the estimate through their form, and through their survey answer, which step 2 passes on.
    const slopes = curvature.map((value, at) => value - targets.hidden[at]);
    const covariance = new Float64Array(count * count);
    for (let student = 0; student * count < rows.length; student++) {
      const early = fromSurvey?.(student);
      const passedOn = early && times(slopes, early);
      const excess = rows
        .subarray(student * count, (student + 1) * count)
        .map((value, k) => value - (passedOn?.[k] ?? 0));
      const influence = respond(excess).map((move, k) => move + (early?.[k] ?? 0));
      addOuter(covariance, influence, influence, 1);
    }

    const openness = inverse(submatrix(curvature, count, free), free.length);
    const lost = free.filter(
      (k, i) =>
        !(Math.sqrt(openness[i * (free.length + 1)]) * scales[k] < VAGUE) ||
        !targets.rows.some((value, at) => at % count === k && value !== 0),
    );
    const step = respond(gradient);
    const left = Math.max(
      0,
      ...free.map((k) => (lost.includes(k) ? 0 : Math.abs(step[k]) / Math.sqrt(covariance[k * (count + 1)]))),
    );
    const share = Math.min(1, search.reach(step));
    const next = point.map((value, k) => value + share * step[k]);
    // Half a standard error is well within the reach of one last Newton step.
    if (left < 0.5 || round === MAX_ROUNDS || Number.isNaN(left)) {
      const surveyed = first.surveyed ? first.solution.free.filter((k) => !first.solution.unbounded.has(k)) : [];
      const estimated = [...surveyed, ...free.filter((k) => !lost.includes(k))];
      return {
        parameters: left < 0.5 ? next : point,
        estimated,
        covariance: submatrix(covariance, count, estimated),
        converged: left < 0.5 && (!first.surveyed || first.solution.converged),
        lost,
        unknownTicks: targets.unknownTicks,
      };
    }
    point = next;
    targets = moments.targets(point);
  }
}
