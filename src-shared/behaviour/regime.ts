import { admissionUnder, type Admission, type Setting } from '../admission/admit';
import { seatsOf } from '../admission/clearing/prepare-round';
import type { Favours } from '../admission/rules/favours';
import type { Menus } from '../admission/rules/menus';
import { rememberedMenus } from '../admission/rules/remembered-menus';
import { spellOutGroups, type Rules } from '../admission/rules-spec';
import { withCatchments } from '../market/catchments/homes';
import type { Adjustment, Market } from '../market/market';

/** A school attribute that follows the mean of a student attribute. */
export interface Feedback extends Pick<Adjustment, 'name' | 'owner'> {
  /** One value a student in the data. */
  values: Float64Array;
  sd: number;
}

/**
 * Who applies, to which schools, under which rules. Levers change it in turn. Students and schools keep their indices
 * from the data, and new ones come after them.
 */
export interface Setup extends Setting, Favours {
  /** The market before any change. */
  data: Market;
  rules: Rules;
  /** For each student, the one in the data whom they are, or are a copy of. */
  origin: Int32Array;
  /** Who does not apply in a draw. */
  absent?(draw: number): Uint8Array;
  /** For each school: itself, or the one that a new school is like. */
  like: Int32Array;
  /** For each new school: the share of families whose taste for it is their taste for its model. */
  alike: Float64Array;
  /** Each changes some seats in place. They are steps, since a model may have its own view of today's seats. */
  resizes: ((seats: Int32Array) => void)[];
  /** Students who go first everywhere, and the name of their group. */
  prioritised?: Uint8Array;
  favoured?: string;
  adjustments: Adjustment[];
  feedback: Feedback[];
  applicationCost: number;
}

/** One side of a comparison, ready to run. */
export interface Regime extends Setup {
  admit: Admission;
  /** Where each family may apply. Absent when that is everywhere. */
  menus?: Menus;
  seats(today: Int32Array): Int32Array;
  /** What a search for the best use of seats adds at each school. */
  extraSeats?: Int32Array;
  /**
   * The market as families judge it, before `adjustments`. More seats do not make a school more attractive, and a new
   * school goes by its model's id, so that it has the model's constant.
   */
  view: Market;
}

export function setupOf({ market, groups, seed }: Setting, rules: Rules): Setup {
  return {
    data: market,
    market: { ...market, basis: market },
    groups,
    seed,
    rules,
    origin: Int32Array.from(market.students.ids.keys()),
    like: Int32Array.from(market.schools.ids.keys()),
    alike: new Float64Array(market.schools.ids.length),
    resizes: [],
    adjustments: [],
    feedback: [],
    applicationCost: 0,
  };
}

export function staysOpen({ successor }: Pick<Setup, 'successor'>, school: number): boolean {
  return !successor || successor[school] === school;
}

export function opensSchools({ like }: Pick<Setup, 'like'>): boolean {
  return like.some((model, school) => model !== school);
}

/** The market whose rules see these seats, also where a formula names them. */
function withSeats(market: Market, seats: Int32Array): Market {
  const attributes = market.schools.attributes.map((one) =>
    one.name === 'seats' && one.kind === 'number' ? { ...one, values: Float64Array.from(seats) } : one,
  );
  return { ...market, schools: { ...market.schools, seats, attributes } };
}

export function regimeUnder(setup: Setup): Regime {
  const { market, data, rules, groups, like, resizes, unselective, keepRules, bonuses, successor } = setup;
  const seats = (today: Int32Array): Int32Array => {
    const own = seatsOf(market).slice();
    own.set(today);
    for (const resize of resizes) resize(own);
    return own;
  };
  const zoned = withCatchments(market, rules.catchments, successor);
  const ruled = market.schools.seats ? withSeats(zoned, seats(seatsOf(data))) : zoned;
  const ids = Array.from(like, (school) => market.schools.ids[school]);
  return {
    ...setup,
    market: ruled,
    admit: admissionUnder({ ...setup, market: ruled }, rules, { unselective, keepRules, bonuses, successor }),
    menus: rememberedMenus(ruled, spellOutGroups(rules, groups)),
    seats,
    view: { ...market, schools: { ...market.schools, ids } },
  };
}
