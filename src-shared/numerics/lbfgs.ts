import { dot } from './linear-algebra';

export interface Evaluation {
  value: number;
  gradient: Float64Array;
}

export interface Climb extends Evaluation {
  point: Float64Array;
  converged: boolean;
}

export interface ClimbSettings {
  /** Multiplies by a guess at the inverse of minus the Hessian. */
  precondition(vector: Float64Array): Float64Array;
  /** It stops when the next step promises less than this. */
  tolerance: number;
  iterations: number;
  onStep?(): void;
}

const REMEMBERED = 20;
const SUFFICIENT_RISE = 1e-4;
const MOST_HALVINGS = 30;

function plus(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  return a.map((value, k) => value + factor * b[k]);
}

/** Maximises by limited-memory BFGS (Nocedal and Wright, algorithm 7.4), halving any step that rises too little. */
export function climb(
  evaluate: (point: Float64Array) => Evaluation,
  start: Float64Array,
  { precondition, tolerance, iterations, onStep }: ClimbSettings,
): Climb {
  let here = { point: start, ...evaluate(start) };
  const history: { step: Float64Array; fall: Float64Array; curvature: number }[] = [];
  for (let iteration = 0; iteration < iterations; iteration++) {
    let direction = here.gradient;
    const weights = history.map(() => 0);
    for (let k = history.length - 1; k >= 0; k--) {
      weights[k] = dot(history[k].step, direction) / history[k].curvature;
      direction = plus(direction, -weights[k], history[k].fall);
    }
    direction = precondition(direction);
    history.forEach(({ step, fall, curvature }, k) => {
      direction = plus(direction, weights[k] - dot(fall, direction) / curvature, step);
    });
    const promised = dot(direction, here.gradient);
    if (promised < tolerance) return { ...here, converged: true };

    let next = here;
    for (let halvings = 0, length = 1; next === here; halvings++, length /= 2) {
      if (halvings === MOST_HALVINGS) return { ...here, converged: false };
      const point = plus(here.point, length, direction);
      const there = evaluate(point);
      if (there.value >= here.value + SUFFICIENT_RISE * length * promised) next = { point, ...there };
    }
    const [step, fall] = [plus(next.point, -1, here.point), plus(here.gradient, -1, next.gradient)];
    const curvature = dot(step, fall);
    // A mixture's likelihood is not concave everywhere, and such a step says nothing of the maximum's shape.
    if (curvature > 0 && history.push({ step, fall, curvature }) > REMEMBERED) history.shift();
    here = next;
    onStep?.();
  }
  return { ...here, converged: false };
}
