import { admissionUnder, type Admission, type Setting } from '../../admission/admit';
import { seatsOf } from '../../admission/clearing/prepare-round';
import type { Menus } from '../../admission/rules/menus';
import { rememberedMenus } from '../../admission/rules/remembered-menus';
import { spellOutGroups, type Rules } from '../../admission/rules-spec';
import type { Adjustment, Market } from '../../market/market';
import type { ScenarioSpec } from '../scenario-spec';
import { withApplicants, type Population } from './applicants';
import { adjustmentOf } from './attributes';
import { successorsOf, withClosures } from './close-schools';
import { favoursOf } from './favours';
import { studentsNamed } from './lever';
import { withOpenings } from './open-schools';
import { checkRuleChanges, rulesOfScenario } from './rules/changes';
import { seatChanges, withSeats } from './seats';

export { rulesOfScenario };

/** One side of a comparison. Students and schools keep their indices from the data, and new ones come after them. */
export interface Regime extends Population {
  rules: Rules;
  admit: Admission;
  /** For each school: itself, or the one that a new school is like. */
  like: Int32Array;
  /** For each new school: the share of families whose taste for it is their taste for its model. */
  alike: Float64Array;
  /** For each school: itself, the one that it merges into, or UNPLACED. Absent when all stay open. */
  successor?: Int32Array;
  /** Where each family may apply. Absent when that is everywhere. */
  menus?: Menus;
  seats(today: Int32Array): Int32Array;
  /** What a search for the best use of seats adds at each school. */
  extraSeats?: Int32Array;
  prioritised?: Uint8Array;
  /** Schools that no longer rank their applicants. */
  unselective?: Uint8Array;
  /**
   * The market as families judge it, before `adjustments`. More seats do not make a school more attractive, and a new
   * school goes by its model's id, so that it has the model's constant.
   */
  view: Market;
  adjustments: Adjustment[];
  applicationCost: number;
}

/** Applies every lever. A scenario with none gives today's regime. */
export function regimeOf(data: Setting, today: Rules, scenario: ScenarioSpec = { name: '' }): Regime {
  checkRuleChanges(today, scenario);
  const rules = rulesOfScenario(today, scenario);
  const opened = withOpenings({ ...data.market, basis: data.market }, scenario.open ?? [], rules);
  const successor = successorsOf(opened.market, scenario);
  const remaining = successor ? withClosures(opened.market, successor) : opened.market;
  const population = withApplicants({ ...data, market: remaining }, scenario.applicants ?? [], rules);
  const setting = { ...data, market: population.market };

  const { market } = setting;
  const seats = seatChanges(market, scenario, successor);
  const ruled = market.schools.seats ? withSeats(market, seats(seatsOf(data.market))) : market;
  const ids = Array.from(opened.like, (school) => market.schools.ids[school]);
  const favours = favoursOf(setting, scenario, rules);
  return {
    ...population,
    market: ruled,
    rules,
    admit: admissionUnder({ ...data, market: ruled }, rules, { ...favours, successor }),
    menus: rememberedMenus(ruled, spellOutGroups(rules, data.groups)),
    unselective: favours.unselective,
    like: opened.like,
    alike: Float64Array.from(
      opened.like,
      (_, school) => scenario.open?.[school - data.market.schools.ids.length]?.alike ?? 0,
    ),
    successor,
    seats,
    prioritised: scenario.prioritise === undefined ? undefined : studentsNamed(setting, scenario.prioritise),
    view: { ...market, schools: { ...market.schools, ids } },
    adjustments: (scenario.attributes ?? []).map((change) => adjustmentOf(setting, change)),
    applicationCost: scenario.applicationCost ?? 0,
  };
}
