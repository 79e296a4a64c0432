import { districtExample, SIX_SCHOOL_TASTES, type District } from '@shared/examples/six-schools';
import { DISTRICT_PRIORITIES } from '@shared/examples/strategic-district';
import { marketOf } from './studies';

export const TERMS = Object.keys(SIX_SCHOOL_TASTES);

export function districtMarket(played, change = (files) => files) {
  const { study, files } = districtExample(played);
  return marketOf(study.data, change(files));
}

export function truthOf({ term, level }) {
  return level ? SIX_SCHOOL_TASTES.school[level.at(-1) - 1] : SIX_SCHOOL_TASTES[term];
}

/** The mean length of lists, and the shares who are truthful, placed, and at their favourite feasible school. */
export function describeDistrict({ listed, lists, score, cutoffs, school }) {
  const totals = { length: 0, truthful: 0, placed: 0, stable: 0 };
  school.forEach((own, student) => {
    const applications = [0, 1, 2, 3, 4, 5].map((k) => 6 * student + k);
    const length = applications.filter((at) => listed[at]).length;
    const favourite = lists.schools[applications.find((at) => score[at] >= cutoffs[lists.schools[at]])] ?? -1;
    const parts = {
      length,
      truthful: applications.slice(0, length).every((at) => listed[at]),
      placed: own >= 0,
      stable: own === favourite,
    };
    for (const key of Object.keys(totals)) totals[key] += parts[key] / school.length;
  });
  return totals;
}

/** Four schools under immediate acceptance, with lists of two. Tastes for the first two go together. */
export function fourSchools(changes: Partial<District> = {}): District {
  return {
    students: 2000,
    programmes: [
      { name: 'North', east: 0.2, north: 1.5, seats: 0.14, worth: 3.6, sd: 1.2 },
      { name: 'East', east: 1.5, north: -0.2, seats: 0.18, worth: 3, sd: 1.4 },
      { name: 'South', east: -0.2, north: -1.5, seats: 0.26, worth: 2.4, sd: 1 },
      { name: 'West', east: -1.5, north: 0.2, seats: 0.42, worth: 2, sd: 1.2 },
    ],
    correlation: (a, b) => (a + b === 1 ? 0.6 : 0.1),
    sibling: 1.5,
    freeLunch: 0.4,
    rules: { mechanism: 'immediate-acceptance', listLimit: 2, priorities: DISTRICT_PRIORITIES },
    ...changes,
  };
}
