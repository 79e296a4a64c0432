import { choiceSetOf, longestRow, type Market } from '../../market/market';
import { Random } from '../../numerics/random';
import { SHARING_TASTES, type DonorPanel } from './panel';
import { termSlopes, termRowsOver, type TermRows } from './transplant';

const PARAMETER_DRAWS = 10;
const SHOCK_DRAWS = 3;

/** The first choices that the model's terms alone lead it to expect of the fitted families, with fresh shocks. */
function expectedFirstChoices(panel: DonorPanel, view: Market, seed: number): Float64Array {
  const { market, applied, passed, starts } = panel;
  const expected = new Float64Array(market.schools.ids.length);
  const explained = new Float64Array(longestRow(market.choiceSets));
  let terms: TermRows[] | undefined;
  for (let draw = 0; draw < PARAMETER_DRAWS; draw++) {
    panel.load(draw * SHARING_TASTES);
    const { tastes } = panel.utilities;
    if (!tastes) return panel.today;
    terms ??= termRowsOver(view, tastes.terms);
    const slopes = terms.map(({ term }, index) =>
      termSlopes(tastes, index, [...expected.keys()], (level) => term.levels?.[level]),
    );
    const random = new Random(seed, 'fresh tastes', draw);
    for (let student = 0; student < applied.length; student++) {
      if (!applied[student]) continue;
      const [schools, tasteClass] = [choiceSetOf(market, student), tastes.classOf?.[student]];
      explained.fill(0);
      terms.forEach(({ of }, index) => {
        const { values, levels } = of(student);
        for (let k = 0; k < schools.length; k++)
          explained[k] += values[k] * slopes[index](levels[k], schools[k], tasteClass);
      });
      for (let again = 0; again < SHOCK_DRAWS; again++) {
        let [first, best] = [-1, -Infinity];
        for (let k = 0; k < schools.length; k++) {
          const value = explained[k] + tastes.freshShock(schools[k], random);
          if (value > best && passed[starts[student] + k] < 2) [first, best] = [schools[k], value];
        }
        if (first >= 0) expected[first] += 1 / (PARAMETER_DRAWS * SHOCK_DRAWS);
      }
    }
  }
  return expected;
}

/**
 * Donors bring the luck of their round's first choices with them, whereas the model learns from every rank. This moves
 * the real counts towards the model's by the James-Stein share: all the way when they differ by no more than chance,
 * and hardly at all when the model misses them.
 */
export function steadyFirstChoices(panel: DonorPanel, view: Market, seed: number): Float64Array {
  const expected = expectedFirstChoices(panel, view, seed);
  const { today } = panel;
  const misfit = today.reduce(
    (sum, count, school) => sum + (count - expected[school]) ** 2 / (expected[school] + 0.5),
    0,
  );
  const weight = misfit > 0 ? Math.min(1, Math.max(0, today.length - 3) / misfit) : 0;
  return today.map((count, school) => Math.max(0.25, count + weight * (expected[school] - count)));
}
