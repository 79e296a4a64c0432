import { favouritesOf, rowsOf, unplayed } from '../../behaviour/simulated-round';
import { mean } from '../../numerics/summary';
import { msg } from '../../text/message';
import { Families } from '../logit/known-tastes';
import { knownFrom, refuse, type World, type WorldInput } from '../world';
import { feeTerm } from './fit';
import { admit, bestForms, formsInEquilibrium, type Families as Planners } from './play';
import { Preferences } from './preferences';
import { OUTSIDE_TERM } from './result';
import { settingOf } from './setting';
import type { PaidSeatsSpec } from './spec';

export function paidSeatsWorld(input: WorldInput<PaidSeatsSpec>): World {
  const { market, model, basis } = input;
  if (model.dryRun?.behaviour === 'truthful')
    refuse(msg('paidSeats.whereSeatsSold'), msg('paidSeats.leaveBehaviourOut'));
  const truth = knownFrom(basis, model.dryRun?.truth);
  const { game, rules, absent } = settingOf(input);
  const families = new Families(market, model.student, truth, basis, model.reference);
  const valueOf = (term: string, level?: string): number | undefined =>
    truth.find((one) => one.term === term && one.level === level)?.value;
  const { fee } = new Preferences(market, model);
  const slopes = fee.map(({ term, level }) => valueOf(feeTerm(term), level) ?? 0);
  const costs = Float64Array.from(absent, (_, student) =>
    fee.reduce((sum, { values }, k) => sum - slopes[k] * values[student], 0),
  );
  const perUnit = Math.abs(families.distance ?? mean(costs));
  const answers = market.survey?.offsets;

  return {
    truth,
    conduct: msg('paidSeats.familiesSubmitForms', { ifPast: !!model.pastCutoffs }),
    simulate(random, seed) {
      const utilities = families.means.map((centre) => centre + random.gumbel());
      const elsewhere = costs.map(() => (valueOf(OUTSIDE_TERM) ?? 0) + random.gumbel());
      const rowOf = rowsOf(market, utilities);
      const planners: Planners = (student) => ({
        utility: Float64Array.of(...rowOf(student), elsewhere[student]),
        cost: costs[student],
      });
      const source = families.population(
        {
          utilities,
          outside: game.outside ? elsewhere : undefined,
          lengthOf: (student) => (absent[student] ? 0 : Infinity),
          feeCost: (student) => costs[student] / perUnit,
          shock: (_, fresh) => fresh.gumbel(),
        },
        families.distance ? 'km' : 'money',
        perUnit,
      );
      const { lists, offers } = model.pastCutoffs
        ? bestForms(game, planners)
        : formsInEquilibrium(game, rules, source, planners, { spread: game.beliefs.spread, seed }).forms;
      const assigned = market.students.assigned && admit(game, rules, { lists, offers }, seed).matching.school;
      const survey =
        answers && favouritesOf(market, { utilities, lengthOf: (student) => answers[student + 1] - answers[student] });
      return {
        source,
        market: { ...unplayed(market), lists, offers, survey, students: { ...market.students, assigned } },
      };
    },
  };
}
