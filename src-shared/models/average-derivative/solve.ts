import { Random } from '../../numerics/random';
import { mean, quantileOfSorted } from '../../numerics/summary';
import type { Progress } from '../../text/progress';
import { solveByGmm, type Moments } from './gmm';
import { automaticBandwidth } from './neighbours';
import type { DerivativeSystem } from './result';
import { slopesOf, type Slopes } from './slopes';
import { DEFAULT_RESAMPLES, type AverageDerivativeSpec } from './spec';
import { shapeOf, type System } from './systems';

export interface Solved {
  estimates: { parameter: number; estimate: number; se: number; low: number; high: number }[];
  summary: DerivativeSystem;
}

/** A row for each cohort, cell, equation and school. `slopes` has each cohort's values. */
export function momentsOf({ parameters, cohorts }: System, slopes: Float64Array[]): Moments {
  const [target, columns] = [[] as number[], parameters.map((): number[] => [])];
  cohorts.forEach(({ cohort: { schools }, kernel, equations }, n) => {
    for (let cell = 0; cell < slopes[n].length; cell += kernel.length * schools) {
      for (const { regressor, parts } of equations) {
        for (let c = 0; c < schools; c++) {
          const row = target.push(slopes[n][cell + regressor * schools + c]) - 1;
          for (const column of columns) column.push(0);
          for (const { parameter, shifter, factor } of parts) {
            columns[parameters.indexOf(parameter)][row] += factor * slopes[n][cell + shifter * schools + c];
          }
        }
      }
    }
  });
  return { target: Float64Array.from(target), columns: columns.map((column) => Float64Array.from(column)) };
}

/** A multiplier bootstrap: each student's pull on the derivatives is given a random sign. */
function noiseIn({ values: { length }, influence }: Slopes, random: Random): Float64Array {
  const noise = new Float64Array(length);
  for (let first = 0; first < influence.length; first += length) {
    const sign = random.uniform() < 0.5 ? -1 : 1;
    for (let k = 0; k < length; k++) noise[k] += sign * influence[first + k];
  }
  return noise;
}

export function solveSystem(system: System, model: AverageDerivativeSpec, seed: number, progress: Progress): Solved {
  const { resamples = DEFAULT_RESAMPLES, equations } = model;
  const bandwidths = system.cohorts.map(
    ({ cohort, kernel }) => model.bandwidth ?? automaticBandwidth(cohort.students.length, kernel.length),
  );
  const slopes = system.cohorts.map((one, n) => slopesOf(one, bandwidths[n], equations !== 'paper'));
  const noises = Array.from({ length: resamples }, (_, resample) => {
    progress(0.5 + (0.5 * resample) / resamples);
    const random = new Random(seed, 'derivative bootstrap', resample);
    return momentsOf(
      system,
      slopes.map((own) => noiseIn(own, random)),
    );
  });
  const moments = momentsOf(
    system,
    slopes.map(({ values }) => values),
  );
  const { estimate, draws, strength } = solveByGmm(moments, noises, equations !== 'paper');
  return {
    estimates: system.parameters.map((parameter, k) => {
      const sorted = Float64Array.from(draws, (draw) => draw[k]).sort();
      const at = (share: number): number => quantileOfSorted(sorted, share);
      // A ratio's draws have long tails, so the spread is that of their middle two thirds.
      return { parameter, estimate: estimate[k], se: (at(0.8413) - at(0.1587)) / 2, low: at(0.025), high: at(0.975) };
    }),
    summary: {
      ...shapeOf(system),
      bandwidth: mean(bandwidths),
      neighbours: mean(slopes.map(({ neighbours }) => neighbours)),
      equations: moments.target.length,
      strength,
    },
  };
}
