import type { Setting } from '../admission/admit';
import { shareAgreeing } from '../admission/clearing/order';
import { listsOf } from '../admission/clearing/prepare-round';
import { spellOutGroups, type Rules } from '../admission/rules-spec';
import { endsTheSame } from '../behaviour/certainty';
import { sincereIn, type Conduct } from '../behaviour/conduct';
import { play, type Played } from '../behaviour/play';
import type { Population } from '../behaviour/population';
import { opensSchools, type Regime } from '../behaviour/regime';
import { checkValued } from '../behaviour/tastes';
import type { Draw } from '../behaviour/wishes';
import type { OutcomesSpec } from '../market/input/outcomes-spec';
import { positionInList, type Market } from '../market/market';
import type { ModelSpec } from '../models/keys';
import { estimatorFor } from '../models/registry';
import { mean } from '../numerics/summary';
import { impossible, InputError } from '../text/errors';
import { msg } from '../text/message';
import { conductOf } from './conduct';
import { costFigures, type CostsSpec } from './costs';
import { feeCostIn } from './money';
import { APPEAL_DRAWS, appealFigures } from './outcomes/appeal';
import { changesBetween, flowsBetween, gainFigures } from './outcomes/gains';
import { lensesOf, type Lenses } from './outcomes/lenses';
import { levelsOf, pairedLevels } from './outcomes/levels';
import { waitingAt } from './outcomes/students';
import type { Figures } from './outcomes/totals';
import { regimeOf } from './regime';
import type { ScenarioSpec } from './scenario-spec';
import { settlePeers } from './settle-peers';
import { Enrolment } from './take-up/enrolment';
import type { TakeUpSpec } from './take-up/spec';

/** What scenarios are compared with. */
export interface BaselineInput extends Setting {
  /** Today's rules. */
  rules?: Rules;
  outcomes?: OutcomesSpec;
  costs?: CostsSpec;
  takeUp?: TakeUpSpec;
  fitted?: { model: ModelSpec; state: unknown };
}

export interface ScenarioInput extends BaselineInput {
  scenario: ScenarioSpec;
}

export type DrawOutcome = Figures;

/** Today's regime in one draw. */
interface Today {
  draw: Draw;
  played: Played;
  levels: Figures;
}

/** With no model, a gain is a move up the submitted list, and no place counts as one below its end. */
function submittedLists(market: Market): Population {
  const lists = listsOf(market);
  const value = (student: number, school: number): number => {
    const position = positionInList(lists, student, school);
    return position >= 0 ? -position : lists.offsets[student] - lists.offsets[student + 1];
  };
  return { unit: 'places', warnings: [], draw: () => ({ lists, value }) };
}

/** Today's side of any number of scenarios. It keeps its last draw, so scenarios that take turns share the work. */
export class Baseline {
  readonly source: Population;
  readonly regime: Regime;
  readonly lenses: Lenses;
  readonly observed?: Int32Array;
  readonly enrolment?: Enrolment;
  private certain?: boolean;
  private refined?: Baseline;
  private last?: { key: string; today: Today };

  /** `known` stands in for the model, where the preferences behind a simulated market are known. */
  constructor(
    readonly input: BaselineInput,
    known?: Population,
  ) {
    const { market, seed, fitted } = input;
    this.source =
      known ??
      (fitted
        ? estimatorFor(fitted.model).population(
            { market, rules: input.rules && spellOutGroups(input.rules, input.groups), model: fitted.model, seed },
            fitted.state,
          )
        : submittedLists(market));
    const rules = input.rules ?? this.source.impliedRules;
    if (!rules) {
      throw new InputError({
        code: 'missing-rules',
        cause: msg('policy.scenarioComparedTodays'),
        remedy: msg('policy.chooseMechanismRules'),
      });
    }
    const { impliedLimit } = this.source;
    this.regime = regimeOf(input, impliedLimit ? { ...rules, listLimit: impliedLimit } : rules);
    this.lenses = lensesOf(input, input.outcomes ?? {}, this.source);
    this.enrolment = input.takeUp && new Enrolment(market, input.takeUp);
    this.observed =
      market.students.assigned ?? (market.lists && this.regime.admit({ lists: market.lists, draw: 0 }).matching.school);
  }

  /** This, or the one whose model learns what a school's attributes are worth from the schools. */
  suiting({ adjustments, feedback }: Regime, inMoney: boolean): Baseline {
    const ofSchools = [...adjustments, ...feedback].some(({ owner }) => owner === 'school');
    if (!this.source.forAttributes || !(inMoney || ofSchools)) return this;
    return (this.refined ??= new Baseline(this.input, this.source.forAttributes()));
  }

  isCertain(today: Played): boolean {
    return (this.certain ??= !this.enrolment && endsTheSame(today));
  }

  /** How one side of a draw turns out. */
  levels(played: Played, draw: Draw): Figures {
    return {
      ...levelsOf(played, this.lenses, !!draw.utilities.schoolSide),
      ...(this.input.costs && costFigures(played, this.input.costs)),
      ...this.enrolment?.figures(played, draw),
    };
  }

  today(index: number, conduct: Conduct): Today {
    const key = JSON.stringify([index, conduct]);
    if (this.last?.key === key) return this.last.today;
    const { source, regime, lenses, input } = this;
    const utilities = source.draw(index);
    const draw = { index, seed: input.seed, utilities, feeCost: feeCostIn(input.market, utilities, lenses.fee) };
    const played = play(regime, source, conduct, draw);
    this.last = { key, today: { draw, played, levels: this.levels(played, draw) } };
    return this.last.today;
  }
}

/** Is shown both sides of a draw, student by student. */
type Watch = (today: Played, after: Played) => void;

/** A scenario made ready to run. Draws can be run in any order, by any worker. */
export interface Simulation {
  baseline: Baseline;
  regime: Regime;
  conduct: Conduct;
  /** `extraSeats`, by school, are added without the rules being read again, which is enough for a search. */
  run(draw: number, extraSeats?: Int32Array, watch?: Watch): DrawOutcome;
  /** Once a draw has been run: whether every other would be the same. */
  isCertain(): boolean;
  /** For each school, how many students would rather be there than where the scenario places them. */
  waiting(draw: number): Int32Array;
}

export function prepareSimulation(input: ScenarioInput, shared = new Baseline(input)): Simulation {
  const { market, scenario } = input;
  const conduct = conductOf(market, scenario, shared.source.unit !== 'places');
  // Restating today's limit does not lift the one that the lists show.
  const restated = shared.source.impliedLimit && (scenario.rules?.listLimit ?? 0) === (input.rules?.listLimit ?? 0);
  const levers = restated ? { ...scenario, rules: { ...scenario.rules, listLimit: undefined } } : scenario;
  const regime = regimeOf(input, shared.regime.rules, levers);
  const baseline = shared.suiting(regime, !!scenario.welfareIn);
  const { source, lenses, observed } = baseline;
  const { feedback, favoured } = regime;
  // A logit's gain from a new school is partly that of one more roll of the dice. A branch has none of that.
  const branches = regime.alike.some((share, school) => share < 1 && regime.like[school] !== school) &&
    feedback.length === 0 && { ...regime, alike: regime.alike.map(() => 1) };
  const valuing = { outsideOption: !!source.outsideOption, inMoney: scenario.welfareIn === 'money' };
  // The group that the policy is for, or else every named group.
  const explained = lenses.groups.map(({ name }, group) => (favoured === undefined ? group > 0 : name === favoured));
  let checked = false;
  let certain: boolean | undefined;

  function check({ utilities: { tastes }, feeCost }: Draw): void {
    for (const change of [...regime.adjustments, ...feedback]) checkValued(market, tastes?.terms ?? [], change);
    if (opensSchools(regime) && !tastes)
      throw impossible(msg('policy.modelCannotValue'), msg('policy.useAnotherModel'));
    if (valuing.inMoney && !feeCost) throw impossible(msg('policy.modelNoTerm'), msg('policy.sayWhichAttribute'));
    checked = true;
  }

  function run(index: number, extraSeats?: Int32Array, watch?: Watch): DrawOutcome {
    const own = extraSeats ? { ...regime, extraSeats } : regime;
    // Both regimes see the same parameters, utilities and lottery, so only the policy separates them.
    const { draw, played: today, levels } = baseline.today(index, conduct);
    if (!checked) check(draw);
    const peers =
      feedback.length > 0
        ? settlePeers(feedback, today, (shifts) => play(own, source, conduct, draw, today, shifts))
        : undefined;
    const after = peers?.played ?? play(own, source, conduct, draw, today);
    watch?.(today, after);
    certain ??= source.unit === 'places' && baseline.isCertain(today) && endsTheSame(after);
    const settlements = [today, after].flatMap(({ settlement }) => settlement ?? []);
    const worst = (of: (one: (typeof settlements)[number]) => number): number => Math.max(...settlements.map(of));
    const { utilities } = draw;
    const appeal = lenses.groups.map(({ members }, group) =>
      appealFigures(group, explained[group] && index < APPEAL_DRAWS ? utilities.appeal?.(members) : []),
    );
    const favourites = after.favourites ?? today.favourites;
    const sincere = favourites ?? (conduct.behaviour === 'adapt' ? sincereIn(conduct, draw) : undefined);
    return Object.assign(
      pairedLevels(levels, baseline.levels(after, draw)),
      gainFigures(changesBetween(today, after, draw, valuing), lenses, sincere),
      flowsBetween(today, after, lenses),
      ...appeal,
      observed && { agreement: Float64Array.of(shareAgreeing(today.admitted.matching.school, observed)) },
      settlements.length > 0 && {
        equilibrium: Float64Array.of(
          1 - worst(({ settled }) => Number(!settled)),
          worst(({ rounds }) => rounds),
          worst(({ regret }) => regret),
          worst(({ cut }) => Number(cut)),
        ),
      },
      branches &&
        !extraSeats && {
          'branch welfare': gainFigures(
            changesBetween(today, play(branches, source, conduct, draw, today), draw, valuing),
            lenses,
          ).welfare,
        },
      utilities.astray !== undefined && { astray: Float64Array.of(utilities.astray) },
      favourites && { favourites: Float64Array.of(mean(favourites)) },
      peers && { peerEffects: Float64Array.of(Number(peers.settled), peers.rounds) },
      {
        facts: Float64Array.of(
          Number(!!draw.feeCost),
          Number(!!utilities.schoolSide),
          Number(utilities.lists === market.lists),
          unranked(after, !!utilities.schoolSide),
          Number(!!utilities.ignoresLimit),
          Number(!!utilities.sincere),
          Number(after.wishes.lists !== utilities.lists),
        ),
      },
    );
  }

  function waiting(index: number): Int32Array {
    const { draw, played } = baseline.today(index, conduct);
    return waitingAt(play(regime, source, conduct, draw, played));
  }

  return { baseline, regime, conduct, run, isCertain: () => !!certain, waiting };
}

/** Of the applications that were tried, the share with no row in the priorities table. */
function unranked({ admitted: { round, listed } }: Played, modelled: boolean): number {
  if (modelled) return 0;
  let [count, all] = [0, 0];
  for (let student = 0; student < listed.school.length; student++) {
    for (let at = round.lists.offsets[student]; at < round.lists.offsets[student + 1]; at++) {
      all++;
      if (round.priority[at] === -Infinity) count++;
      if (round.lists.schools[at] === listed.school[student]) break;
    }
  }
  return count / all;
}
