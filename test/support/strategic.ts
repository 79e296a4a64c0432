import { parseStudy } from '@shared/contract/study';
import { inlineRuntime } from '@shared/estimation/estimator';
import { estimatorFor } from '@shared/estimation/registry';
import { DISTRICT_TERMS, districtStudy } from '@shared/synthetic/strategic-district';
import { marketOf } from './studies';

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
