import { admissionUnder, type Admitted } from '../../admission/admit';
import type { Rules } from '../../admission/rules-spec';
import type { Population } from '../../behaviour/population';
import { simulatedRound } from '../../behaviour/simulated-round';
import { choiceSetOf, type Lists, type Market } from '../../market/market';
import type { Game } from './chances';
import { cutoffsOf } from './cutoffs';
import { Planner } from './planner';

/** A family's utility for each option, and for each unit of extra fee lost. Valid until the next call. */
export type Families = (student: number) => { utility: Float64Array; cost: number };

export interface Forms {
  lists: Lists;
  offers: Float64Array;
  declines: Uint8Array;
}

/** Every family's best plan against the game's beliefs. */
export function bestForms(game: Game, families: Families): Forms {
  const { market, form } = game;
  const planner = new Planner(game);
  const declines = new Uint8Array(market.students.ids.length);
  const offsets = new Int32Array(declines.length + 1);
  const [schools, offers]: number[][] = [[], []];
  for (let student = 0; student < declines.length; student++) {
    const { utility, cost } = families(student);
    planner.load(student);
    planner.solve(utility, cost);
    const { best } = planner;
    const choiceSet = choiceSetOf(market, student);
    schools.push(...best.schools.map((k) => choiceSet[k]));
    offers.push(...best.levels.map((level) => form.fees[level]));
    offsets[student + 1] = schools.length;
    declines[student] = Number(best.declines);
  }
  return { lists: { offsets, schools: Int32Array.from(schools) }, offers: Float64Array.from(offers), declines };
}

/** Runs the rules on some forms, with the priorities that the game's families know. */
export function admit(
  { market, scores }: Pick<Game, 'market' | 'scores'>,
  rules: Rules,
  { lists, offers }: Pick<Market, 'offers'> & { lists: Lists },
  seed: number,
  draw = 0,
): Admitted {
  const applied = { ...market, lists, offers, priorities: rules.priorities?.length ? market.priorities : scores };
  return admissionUnder({ market: applied, groups: {}, seed }, rules)({ lists, draw });
}

/** What families send in when they expect the cutoffs of an equilibrium, give or take the `spread`. */
export function formsInEquilibrium(
  setting: Omit<Game, 'beliefs'>,
  rules: Rules,
  population: Population,
  families: Families,
  { spread, seed }: { spread: number; seed: number },
): { game: Game; forms: Forms } {
  const { market, scores } = setting;
  const scored = { ...market, priorities: rules.priorities?.length ? market.priorities : scores };
  const { admitted } = simulatedRound({ market: scored, groups: {}, seed }, rules, population, { behaviour: 'adapt' });
  const game = { ...setting, beliefs: { ...cutoffsOf(admitted, setting), spread } };
  return { game, forms: bestForms(game, families) };
}
