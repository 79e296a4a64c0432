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
  const { values, indices } = design;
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
      let sum = 0;
      let sumOfSquares = 0;
      for (let at = t; at < observation.size * width; at += width) {
        const difference = values[at] - values[t];
        const size = design.terms[t].levels ? values[at] : difference;
        if (values[at] !== 0 && values[at] !== 1) binary[t] = false;
        sum += difference;
        sumOfSquares += difference ** 2;
        squares[indices[at]] += size ** 2;
        if (size !== 0) nonzero[indices[at]]++;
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
