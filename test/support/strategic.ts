import { DISTRICT_TERMS, districtStudy } from '@shared/examples/strategic-district';
import { estimatorFor } from '@shared/models/registry';
import { buildProblem } from '@shared/models/strategic/problem';
import { STEPS } from '@shared/models/strategic/steps';
import { parseStudy } from '@shared/study/study';
import { districtBeliefs } from '../oracles/strategic-play';
import { fourSchools } from './districts';
import { inlineRuntime, marketOf } from './studies';

/** A played district as a study, with one strategic model. */
export function strategicStudy(district, years, options = {}) {
  return districtStudy(district, years, {
    models: [{ name: 'Tactics', estimator: 'strategic', student: DISTRICT_TERMS, ...options }],
  });
}

/** Its model's input, by way of the CSV files. */
export function inputOf({ files, study }) {
  const { data, rules, groups, models, seed } = parseStudy(study);
  return { market: marketOf(data, files), rules, groups, model: models[0], seed };
}

export function fitInline(input, runtime = {}) {
  return estimatorFor(input.model).fit(input, { ...inlineRuntime(input), ...runtime });
}

export function truthIn({ programmes, sibling, freeLunch }, { side, term, level }) {
  const programme = programmes.find(({ name }) => name === level);
  return side === 'scale' ? programme.sd : { school: programme?.worth, sibling, free_lunch: freeLunch }[term];
}

export function trueCorrelation({ programmes, correlation }, { between }) {
  return correlation(...between.map((name) => programmes.findIndex((one) => one.name === name)));
}

/** How many standard errors each coefficient is from the truth. */
export function errorsOf(district, { coefficients }) {
  return coefficients.map((one) => (one.estimate - truthIn(district, one)) / one.se);
}

/** Three schools and mild competition, so that a whole fit takes a second or two. */
export function smallDistrict(changes = {}) {
  return fourSchools({
    students: 400,
    programmes: [
      { name: 'North', east: 0, north: 1.5, seats: 0.25, worth: 3, sd: 1.2 },
      { name: 'East', east: 1.5, north: -1, seats: 0.5, worth: 2.3, sd: 1 },
      { name: 'West', east: -1.5, north: -1, seats: 0.5, worth: 2, sd: 1.2 },
    ],
    correlation: () => 0.2,
    ...changes,
  });
}

export const quickBeliefs = (district) => districtBeliefs(district, { times: 3, resamples: 200 });

/** The second step's problem, after the first has run. */
export function problemFor(input) {
  const { beliefs, resamples = 200 } = input.model;
  const cutoffs = beliefs === 'truthful' ? undefined : STEPS.cutoffs.run(input, { from: 0, to: resamples });
  return buildProblem(input, { replicate: 0, cutoffs, cellOf: STEPS.cells.run(input) });
}
