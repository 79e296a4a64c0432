import { admissionUnder } from '../../admission/admit';
import { seatsOf } from '../../admission/clearing/prepare-round';
import { atOwnSchool } from '../../admission/rules/formulas';
import type { Rules } from '../../admission/rules-spec';
import { donorsFor } from '../../behaviour/newcomers/donors';
import { DonorPanel } from '../../behaviour/newcomers/panel';
import {
  gettingFirst,
  listedFirst,
  termRowsOver,
  Transplanter,
  type TermRows,
} from '../../behaviour/newcomers/transplant';
import { play } from '../../behaviour/play';
import { unplayed } from '../../behaviour/simulated-round';
import { buildRows, valuesAt } from '../../market/copies';
import { variablesOf } from '../../market/formula/scope';
import { selectStudents } from '../../market/formula/terms';
import { choiceSetOf, UNPLACED, type Market } from '../../market/market';
import { firstChoices } from '../../market/statistics';
import { marketOfStudents, submarketsOf, withFreshLottery } from '../../market/subsets';
import { farHomesUnder } from '../../models/common/far-homes';
import { Random } from '../../numerics/random';
import { regimeOf } from '../../policy/regime';
import { Baseline, type BaselineInput } from '../../policy/simulate';
import { keptFor } from '../years/batches';
import { prioritiesShowLists } from '../years/checks';
import { popularityFrom, sharesAhead } from '../years/drift';
import { countsBySchool } from '../years/scores';
import { notHeldOut } from './split';

export interface BacktestInput extends BaselineInput {
  /** The round to predict, as it was. */
  actual: { market: Market; rules?: Partial<Rules>; twins: Int32Array };
  /** Where that is the study's own: the students who were kept from the fit. The others are there as their rivals. */
  held?: Uint8Array;
  /** The first choices that the fitted families' tastes are moved to give, where those are not their own. */
  demand?: Float64Array;
}

/** One round's figures. Those of groups are in the order of the study's, after all students. */
export type Tally = Record<'firstChoices' | 'intake' | 'students' | 'gotFirst' | 'unplaced' | 'travel', Float64Array>;

/** 1 for each student who is predicted and in the group. */
function membersOf(market: Market, groups: Record<string, string>, counted?: Uint8Array): Uint8Array[] {
  return ['1', ...Object.values(groups)].map((formula) =>
    selectStudents(market, formula).map((yes, student) => yes & (counted?.[student] ?? 1)),
  );
}

function tallyOf(
  market: Market,
  members: Uint8Array[],
  first: Int32Array | undefined,
  placed: Int32Array,
  gotFirst?: Uint8Array,
): Tally {
  const hasDistance = variablesOf(market).some(({ name }) => name.toLowerCase() === 'distance');
  const km = hasDistance ? atOwnSchool(market, placed, 'distance') : undefined;
  const sum = (of: (student: number) => number | boolean): Float64Array =>
    Float64Array.from(members, (own) =>
      own.reduce((total, yes, student) => (yes ? total + Number(of(student)) : total), 0),
    );
  const journeys = sum((student) => Number.isFinite(km?.[student]));
  const bySchool = (schools: Int32Array): Float64Array =>
    countsBySchool(schools, market.schools.ids.length, (student) => members[0][student] === 1);
  return {
    firstChoices: bySchool(first ?? new Int32Array()),
    intake: bySchool(placed),
    students: sum(() => 1),
    gotFirst: sum(
      (student) => gotFirst?.[student] ?? (placed[student] !== UNPLACED && placed[student] === first?.[student]),
    ),
    unplaced: sum((student) => placed[student] === UNPLACED),
    travel: sum((student) => km?.[student] || 0).map((total, group) => total / journeys[group]),
  };
}

/** The round with no trace of what its families chose. */
function blinded(market: Market): Market {
  return { ...unplayed(market), priorities: prioritiesShowLists(market) ? undefined : market.priorities };
}

function rulesOfActual({ actual }: BacktestInput, today: Rules): Rules {
  const stated = Object.entries(actual.rules ?? {}).filter(([, value]) => value !== undefined);
  return { ...today, ...Object.fromEntries(stated) };
}

/** What the model expects of the round. */
function modelPredictor(input: BacktestInput, baseline: Baseline): (index: number) => Tally {
  const { market: fitted, groups, seed, held, actual } = input;
  const { model } = input.fitted!;
  const { source } = baseline;
  const market = blinded(actual.market);
  const regime = regimeOf({ market, groups, seed }, rulesOfActual(input, baseline.regime.rules));
  const members = membersOf(market, groups, held);
  const panel = new DonorPanel(fitted, source, seed, baseline.regime.menus);
  const transplanter = new Transplanter(panel, fitted);
  const far = farHomesUnder({ market: fitted, model })?.students;
  const pick = donorsFor(market, fitted, {
    twins: actual.twins,
    formulas: [...model.student, ...((model as { school?: string[] }).school ?? [])],
    barred: (student) => far?.[student] === 1 || source.counted?.[student] === 0,
  });
  const isNew = Uint8Array.from(actual.twins, (twin) => Number(twin < 0));
  const submarkets = submarketsOf(market);
  const peers = Array.from(actual.twins, (twin, school) => {
    if (twin >= 0) return [twin];
    const known = [...actual.twins].filter((other, at) => other >= 0 && submarkets[at] === submarkets[school]);
    return known.length > 0 ? known : [...fitted.schools.ids.keys()];
  });
  const popularity = popularityFrom([{ year: 0, counts: new Float64Array(fitted.schools.ids.length).fill(1) }]);
  const rivals = held && notHeldOut(held);
  let terms: TermRows[] | undefined;

  return (index) => {
    panel.load(index);
    const random = new Random(seed, 'newcomers', index);
    const donors = pick(random);
    rivals?.forEach((student, own) => (donors[student] = own));
    const start = input.demand ?? panel.today.map((count) => Math.max(0.25, count));
    const shifts = panel.shiftsFor(held ? start : sharesAhead(popularity, 1, seed, index, start)[0]);
    const families = transplanter.transplant(
      {
        market,
        donors,
        // Nothing says how much a new school will be wanted, so it takes turns at being like each of the others.
        twins: Int32Array.from(peers, (own, school) => own[(index + school) % own.length]),
        isNew,
        differs: (student) => held?.[student] !== 0,
        terms: () =>
          (terms ??= termRowsOver({ ...market, basis: fitted.basis ?? fitted }, panel.utilities.tastes!.terms)),
        shifts: (student) => (held?.[student] === 0 ? undefined : shifts),
        menus: regime.menus,
      },
      random,
    );
    const { utilities } = families;
    const played = play(
      regime,
      families.source,
      { behaviour: 'adapt' },
      { index, seed, utilities, feeCost: utilities.feeCost },
    );
    const first = listedFirst(played, families, regime.rules.mechanism === baseline.regime.rules.mechanism);
    return tallyOf(market, members, first, played.admitted.matching.school, gettingFirst(played, families, first));
  };
}

/** The fitted round's families, resampled with their lists, under the seats and rules of the round to predict. */
function naivePredictor(input: BacktestInput, today: Rules): (index: number) => Tally {
  const { market: fitted, groups, seed, held, actual } = input;
  const rules = rulesOfActual(input, today);
  const placeOf = new Int32Array(fitted.schools.ids.length).fill(UNPLACED);
  actual.twins.forEach((twin, school) => twin >= 0 && (placeOf[twin] = school));
  const actualSeats = seatsOf(actual.market);
  const seats = placeOf.map((school) => actualSeats[school] ?? 0);
  const submarkets = submarketsOf(fitted);
  const everyone = [...fitted.students.ids.keys()];
  const pools = Map.groupBy(everyone, (student) => submarkets[choiceSetOf(fitted, student)[0]]);
  const wanted = [...actual.market.students.ids.keys()]
    .filter((student) => held?.[student] !== 0)
    .map((student) => {
      const known = choiceSetOf(actual.market, student).find((school) => actual.twins[school] >= 0);
      return pools.get(submarkets[actual.twins[known ?? -1]]) ?? everyone;
    });
  const rivals = held ? everyone : [];
  const counted = Uint8Array.from([...rivals.map(() => 0), ...wanted.map(() => 1)]);
  const { lists } = fitted;
  const open =
    lists &&
    buildRows(everyone.length, (student, add) => {
      for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++)
        if (placeOf[lists.schools[at]] !== UNPLACED) add(lists.schools[at], at);
    });
  const families = {
    ...fitted,
    schools: { ...fitted.schools, seats },
    lists: open,
    offers: fitted.offers && open && valuesAt(fitted.offers, open.source),
    unknownOffers: undefined,
  };

  return (index) => {
    const random = new Random(seed, 'naive families', index);
    const origin = Int32Array.from([...rivals, ...wanted.map((pool) => pool[random.integer(pool.length)])]);
    const market = withFreshLottery(
      marketOfStudents(families, origin, rivals.length, [rules.currentSchool, rules.siblings?.family]),
      random,
    );
    const placed = market.lists
      ? admissionUnder({ market, groups, seed }, rules)({ lists: market.lists, draw: index }).matching.school
      : market.students.assigned!;
    const tally = tallyOf(market, membersOf(market, groups, counted), firstChoices(market), placed);
    const moved = (counts: Float64Array): Float64Array => Float64Array.from(actual.twins, (twin) => counts[twin] ?? 0);
    return { ...tally, firstChoices: moved(tally.firstChoices), intake: moved(tally.intake) };
  };
}

const predictors = keptFor((input: BacktestInput) => {
  const baseline = new Baseline(input);
  return {
    baseline,
    model: modelPredictor(input, baseline),
    naive: naivePredictor(input, baseline.regime.rules),
  };
});

export function predictRounds(
  input: BacktestInput,
  { first, count }: { first: number; count: number },
): Record<'model' | 'naive', Tally>[] {
  const { model, naive } = predictors(input);
  return Array.from({ length: count }, (_, k) => ({ model: model(first + k), naive: naive(first + k) }));
}

/** What really happened, and the share of all students whom the rules leave unplaced beyond those in the register. */
export function actualRound(input: BacktestInput): Tally & { unexplained: number } {
  const { groups, seed, held, actual } = input;
  const { market } = actual;
  const rules = rulesOfActual(input, predictors(input).baseline.regime.rules);
  const { lists, students } = market;
  const replayed = lists && admissionUnder({ market, groups, seed }, rules)({ lists, draw: 0 }).matching.school;
  const placed = students.assigned ?? replayed!;
  const [ours, theirs] = [replayed ?? placed, placed].map((one) => one.filter((school) => school === UNPLACED).length);
  const tally = tallyOf(market, membersOf(market, groups, held), firstChoices(market), placed);
  return { ...tally, unexplained: (ours - theirs) / placed.length };
}
