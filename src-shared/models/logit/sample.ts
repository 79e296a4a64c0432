import type { Design } from './design';
import { isInformative, type Observations } from './observations';

/** What the observations hold, whatever the coefficients. */
export interface Sample {
  students: number;
  /** For each coefficient, the root mean square of its nonzero values. */
  scales: Float64Array;
  /** For each term. */
  binary: boolean[];
  /** For each term, its standard deviation among one student's schools. */
  spreads: number[];
}

export function describeSample(design: Design, observations: Observations): Sample {
  const width = design.terms.length;
  const squares = new Float64Array(design.parameters.length);
  const nonzero = new Float64Array(design.parameters.length);
  const binary = design.terms.map(() => true);
  const variances = new Float64Array(width);
  let students = 0;
  for (let student = 0; student < design.market.students.ids.length; student++) {
    const observation = observations.of(student);
    if (!isInformative(observation)) continue;
    students++;
    design.load(student, observation, false);
    for (let t = 0; t < width; t++) {
      const values = design.values[t];
      const indices = design.indices[t];
      const levelled = design.terms[t].levels !== undefined;
      let sum = 0;
      let sumOfSquares = 0;
      let differing = 0;
      for (let j = 0; j < observation.size; j++) {
        const difference = values[j] - values[0];
        sum += difference;
        sumOfSquares += difference * difference;
        if (difference !== 0) differing++;
      }
      for (let j = 0; binary[t] && j < observation.size; j++) binary[t] = values[j] === 0 || values[j] === 1;
      for (let j = 0; levelled && j < observation.size; j++) {
        squares[indices[j]] += values[j] ** 2;
        if (values[j] !== 0) nonzero[indices[j]]++;
      }
      if (!levelled) {
        squares[indices[0]] += sumOfSquares;
        nonzero[indices[0]] += differing;
      }
      variances[t] += sumOfSquares / observation.size - (sum / observation.size) ** 2;
    }
  }
  return {
    students,
    scales: squares.map((sum, index) => Math.sqrt(sum / Math.max(1, nonzero[index]))),
    binary,
    spreads: Array.from(variances, (sum) => Math.sqrt(Math.max(0, sum) / students)),
  };
}
