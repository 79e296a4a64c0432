import type { Odds } from '../../behaviour/chances/odds';
import { UNPLACED } from '../../market/market';
import { solveUpper } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';
import { normalVector } from '../../numerics/variates';
import { firstChoiceFit } from '../common/school-fit';
import type { FirstChoiceFit } from '../common/school-fit-result';
import { beliefsFrom, pairsOf, reportOf } from './beliefs';
import { allLists, type Choice } from './cones/all-lists';
import { layoutOf, type Input } from './layout';
import { leadsOf } from './outcomes';
import { fromDraw } from './probit/parameters';
import { factorOf } from './probit/wishart';
import { problemOf } from './problem';
import { STRATEGIC_DEFAULTS } from './spec';
import type { StrategicState } from './utilities';

const DRAWS = 20;
/** Where a family has more lists than this, its last places are left off. They hardly bear on its first choice. */
const MOST_LISTS = 2000;

function listsOf(odds: Odds, limit: number): Choice[] {
  let choices: Choice[] = [];
  for (let length = 1; length <= limit; length++) {
    const longer = allLists(odds, [...Array(length).keys()], MOST_LISTS);
    if (!longer || longer.length === choices.length) break;
    choices = longer;
  }
  odds.rest();
  return choices;
}

function bestLead(choices: Choice[], fallback: number, utility: Float64Array): number {
  let [best, lead] = [-Infinity, -1];
  for (const { list, lottery } of choices) {
    let worth = fallback < 0 ? 0 : lottery[fallback] * utility[fallback];
    for (const option of list) worth += lottery[option] * utility[option];
    if (worth > best) [best, lead] = [worth, list[0] ?? -1];
  }
  return lead;
}

/** Each family's first choice that had a chance, against the one that it would make with fresh shocks. */
export function strategicFirstChoices(input: Input, { first, draws }: StrategicState): FirstChoiceFit {
  const { market, seed, model } = input;
  const [layout, problem] = [layoutOf(input), problemOf(input, first)];
  const { cohorts, standing } = layout;
  const negligible = model.negligible ?? STRATEGIC_DEFAULTS.negligible;
  const oddsOf = first.cutoffs && beliefsFrom(layout, cohorts, first.cutoffs, { seed, negligible });
  const cohortOf = new Int32Array(market.students.ids.length);
  cohorts.forEach(({ students }, cohort) => students.forEach((student) => (cohortOf[student] = cohort)));
  const random = new Random(seed, 'strategic first choices');
  const tastes = Array.from({ length: DRAWS }, () => fromDraw(layout, draws[random.integer(draws.length)]));
  const [actual, fitted] = [0, 1].map(() => new Float64Array(market.schools.ids.length));
  const leads = leadsOf(problem);

  problem.panels.forEach(({ students, informative, size, regressors }, sector) => {
    const factors = tastes.map(({ precisions }) => factorOf(precisions[sector], size));
    const families = Array.from(students.subarray(0, informative), (student, i) => {
      const pairs = pairsOf(layout, student, size);
      const report = reportOf(layout, student, pairs);
      return { student, i, pairs, report, odds: oddsOf?.(cohortOf[student], pairs, report.fallback) };
    });
    for (const [odds, alike] of Map.groupBy(families, (family) => family.odds)) {
      const choices = odds && listsOf(odds, alike[0].report.limit);
      for (const { student, i, pairs, report } of alike) {
        const lead = leads[student] === UNPLACED ? pairs[report.list[0]] : standing.pairOf(student, leads[student]);
        if (lead >= 0) actual[standing.pairs.schools[lead]]++;
        tastes.forEach(({ slopes, shares }, draw) => {
          const utility = solveUpper(factors[draw], normalVector(random, size));
          const { offsets, column, columns, value } = regressors;
          for (let at = offsets[i]; at < offsets[i + 1]; at++)
            utility[columns.option[column[at]]] += value[at] * slopes[columns.slope[column[at]]];
          let option = -1;
          if (choices && !(first.cellOf && random.uniform() < shares[first.cellOf[student]]))
            option = bestLead(choices, report.fallback, utility);
          else utility.forEach((own, k) => report.open[k] && own > (utility[option] ?? 0) && (option = k));
          if (option >= 0 && option !== report.fallback) fitted[standing.pairs.schools[pairs[option]]] += 1 / DRAWS;
        });
      }
    }
  });
  return firstChoiceFit(market, { counts: 'first-choices', actual, fitted });
}
