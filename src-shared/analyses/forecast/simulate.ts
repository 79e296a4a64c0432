import { seatsOf } from '../../admission/clearing/prepare-round';
import { coveredSchools } from '../../admission/rules/formulas';
import type { Conduct } from '../../behaviour/conduct';
import { DonorPanel } from '../../behaviour/newcomers/panel';
import { gettingFirst, listedFirst, termRowsOver, Transplanter } from '../../behaviour/newcomers/transplant';
import { play, type Played } from '../../behaviour/play';
import { staysOpen, type Regime } from '../../behaviour/regime';
import { unplayed } from '../../behaviour/simulated-round';
import { UNPLACED, type Market } from '../../market/market';
import { namesOf } from '../../market/names';
import { marketOfStudents, withFreshLottery } from '../../market/subsets';
import { farHomesUnder, withoutFarHomes } from '../../models/common/far-homes';
import { Random } from '../../numerics/random';
import { leversIn } from '../../policy/levers/registry';
import { feeCostIn } from '../../policy/money';
import { waitingAt } from '../../policy/outcomes/students';
import { regimeOf } from '../../policy/regime';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { settlePeers } from '../../policy/settle-peers';
import { prepareSimulation, type Baseline, type BaselineInput } from '../../policy/simulate';
import type { Answers } from '../../policy/take-up/enrolment';
import { keptFor } from '../years/batches';
import { sharesAhead, type Popularity } from '../years/drift';
import { countsBySchool } from '../years/scores';
import { drawCohorts, type Outlook, type Stream } from './cohorts';

export interface ForecastInput extends BaselineInput {
  scenario: ScenarioSpec;
  /** How far each year is from the study's, ascending. */
  ahead: number[];
  outlook: Outlook;
  popularity: Popularity;
  /** Whether the data shows no first choices, so that they start from the model's. */
  unseen: boolean;
  areas: number;
  areaOf: Int32Array;
}

/** One year of one draw: counts by school, and by area with all areas together last. */
export interface YearDraw extends Record<
  'firstChoices' | 'intake' | 'applicants' | 'gotFirst' | 'unplaced',
  Float64Array
> {
  answers?: Answers;
  withSeats?: { unplaced: number; gotFirst: number };
}

export type Seats = [school: number, seats: number][];

/** One year's round in one draw, ready to be played with more seats or none. */
interface Future {
  played(more?: Seats): Played;
  tally(played: Played): YearDraw;
  answers(played: Played): Answers | undefined;
}

interface Drawn {
  donors: Int32Array;
  /** The stream of each family. */
  from: Int32Array;
  firstCopy: number;
}

/**
 * Families for each stream, drawn with replacement. With `distinct`, each real family comes once before any comes twice,
 * since a copy has no sibling or current school.
 */
function drawFamilies(streams: Stream[], sizes: Int32Array, distinct: boolean, random: Random): Drawn {
  const [originals, copies]: [number, number][][] = [[], []];
  streams.forEach(({ pool, kind, home }, stream) => {
    const own = distinct && kind === 'cohort' && !home ? Math.min(sizes[stream], pool.length) : 0;
    for (let k = 0, left = own; left > 0; k++)
      if (random.uniform() * (pool.length - k) < left) left -= Math.sign(originals.push([pool[k], stream]));
    for (let k = own; k < sizes[stream]; k++) copies.push([pool[random.integer(pool.length)], stream]);
  });
  const all = originals.concat(copies);
  return {
    donors: Int32Array.from(all, ([donor]) => donor),
    from: Int32Array.from(all, ([, stream]) => stream),
    firstCopy: originals.length,
  };
}

class Forecaster {
  readonly regime: Regime;
  private readonly baseline: Baseline;
  private readonly conduct: Conduct;
  private readonly transplanter: Transplanter;
  private readonly blank: Market;

  constructor(private readonly input: ForecastInput) {
    const { market, scenario, seed } = input;
    // Nobody has yet sent in a list that could stay unchanged.
    const adapting = { ...scenario, behaviour: scenario.behaviour === 'truthful' ? scenario.behaviour : undefined };
    const simulation = prepareSimulation({ ...input, scenario: adapting });
    // This refuses a change that the model cannot value.
    if (leversIn(scenario).length > 0) simulation.run(0);
    ({ regime: this.regime, baseline: this.baseline, conduct: this.conduct } = simulation);
    const view = withoutFarHomes(market, farHomesUnder({ market, model: input.fitted!.model }));
    this.transplanter = new Transplanter(
      new DonorPanel(market, this.baseline.source, seed, this.baseline.regime.menus),
      view,
    );
    this.blank = unplayed(market);
  }

  private marketOf({ donors, from, firstCopy }: Drawn, random: Random): Market {
    const { currentSchool, siblings } = this.regime.rules;
    const market = withFreshLottery(
      marketOfStudents(this.blank, donors, firstCopy, [currentSchool, siblings?.family]),
      random,
    );
    const homes = market.students.coordinates;
    from.forEach((stream, student) => {
      const { home } = this.input.outlook.streams[stream];
      if (home && homes) [homes.lat.values[student], homes.lon.values[student]] = [home.lat, home.lon];
    });
    return market;
  }

  /** Valid until the next call. */
  future(index: number, year: number): Future {
    const { input, transplanter, baseline, conduct } = this;
    const { seed, groups, scenario, ahead, outlook, popularity } = input;
    const { panel } = transplanter;
    const today = baseline.regime.rules;
    panel.load(index);
    const sizes = drawCohorts(outlook, ahead, new Random(seed, 'cohorts', index))[year];
    const random = new Random(seed, 'future families', index, ahead[year]);
    const drawn = drawFamilies(outlook.streams, sizes, !!(today.currentSchool || today.siblings), random);
    const market = this.marketOf(drawn, random);
    const setting = { market, groups, seed };
    const regime = regimeOf(setting, today, scenario);
    const start = input.unseen ? panel.today.map((count) => count + 0.5) : undefined;
    const shifts = panel.shiftsFor(sharesAhead(popularity, ahead[year], seed, index, start).at(-1)!);
    const families = transplanter.transplant(
      {
        market,
        donors: drawn.donors,
        twins: baseline.regime.like,
        differs: (student) => !!outlook.streams[drawn.from[student]].home,
        terms: () => termRowsOver(market, panel.utilities.tastes!.terms),
        shifts: () => shifts,
        menus: regime.menus,
      },
      random,
    );
    const utilities = { ...families.utilities, seats: panel.utilities.seats };
    const draw = { index, seed, utilities, feeCost: feeCostIn(market, utilities, baseline.lenses.fee) };
    const areaOf = (student: number): number => {
      const { area } = outlook.streams[drawn.from[student]];
      return area < 0 ? input.areaOf[drawn.donors[student]] : area;
    };
    return {
      played(more) {
        const extraSeats = more && new Int32Array(regime.like.length);
        for (const [school, seats] of more ?? []) extraSeats![school] = seats;
        const own = { ...regime, extraSeats };
        if (regime.feedback.length === 0) return play(more ? own : regime, families.source, conduct, draw);
        const before = play(regimeOf(setting, today), families.source, conduct, draw);
        return settlePeers(regime.feedback, before, (moves) => play(own, families.source, conduct, draw, before, moves))
          .played;
      },
      answers: (played) => baseline.enrolment?.answers(played, draw, drawn.donors),
      tally(played) {
        const first = listedFirst(played, families, regime.rules.mechanism === today.mechanism);
        const [placed, content] = [played.admitted.matching.school, gettingFirst(played, families, first)];
        const [applicants, gotFirst, unplaced] = [0, 1, 2].map(() => new Float64Array(input.areas + 1));
        regime.origin.forEach((own, student) => {
          if (played.absent?.[student]) return;
          const outcome = placed[student] === UNPLACED ? unplaced : content[student] ? gotFirst : undefined;
          for (const area of [areaOf(own), input.areas]) {
            if (area < 0) continue;
            applicants[area]++;
            if (outcome) outcome[area]++;
          }
        });
        const [firstChoices, intake] = [first, placed].map((schools) => countsBySchool(schools, regime.like.length));
        return { firstChoices, intake, applicants, gotFirst, unplaced };
      },
    };
  }

  /** The schools under the scenario, with their seats. */
  schools(): { id: string; name?: string; seats: number; open: boolean; lat: number; lon: number }[] {
    const {
      regime,
      input,
      transplanter: { panel },
    } = this;
    panel.load(0);
    const { ids, coordinates } = regime.market.schools;
    const [nameOf, seats] = [
      namesOf(input.market.schools),
      regime.seats(panel.utilities.seats ?? seatsOf(input.market)),
    ];
    return ids.map((id, school) => ({
      id,
      name: (regime.like[school] === school && nameOf?.(school)) || undefined,
      seats: seats[school],
      open: staysOpen(regime, school),
      lat: coordinates?.lat.values[school] ?? NaN,
      lon: coordinates?.lon.values[school] ?? NaN,
    }));
  }
}

const forecasterFor = keptFor((input: ForecastInput) => new Forecaster(input));

export const futureSchools = (input: ForecastInput): ReturnType<Forecaster['schools']> =>
  forecasterFor(input).schools();

interface SomeDraws {
  first: number;
  count: number;
}

const indicesOf = ({ first, count }: SomeDraws): number[] => Array.from({ length: count }, (_, k) => first + k);
const overall = ({ unplaced, gotFirst }: YearDraw): NonNullable<YearDraw['withSeats']> => ({
  unplaced: unplaced.at(-1)!,
  gotFirst: gotFirst.at(-1)!,
});

/** Every year of some draws. The year of a `plan` is played again with its seats. */
export function playFutures(
  input: ForecastInput,
  args: SomeDraws & { plan?: { year: number; seats: Seats } },
): YearDraw[][] {
  const { plan } = args;
  return indicesOf(args).map((index) =>
    input.ahead.map((_, year) => {
      const { played, tally, answers } = forecasterFor(input).future(index, year);
      const round = played();
      return {
        ...tally(round),
        answers: answers(round),
        withSeats: plan?.year === year ? overall(tally(played(plan.seats))) : undefined,
      };
    }),
  );
}

/** In each draw of one year: how many would rather be at each of the schools that could grow. */
export function futureQueues(input: ForecastInput, args: SomeDraws & { year: number; schools?: string }): Int32Array[] {
  const forecaster = forecasterFor(input);
  const covered = coveredSchools(forecaster.regime.market, args.schools);
  return indicesOf(args).map((index) =>
    waitingAt(forecaster.future(index, args.year).played()).map((count, school) => count * covered[school]),
  );
}

/** In each draw of one year: what each way of adding seats leads to. */
export function tryFutureSeats(
  input: ForecastInput,
  args: SomeDraws & { year: number; tries: Seats[] },
): NonNullable<YearDraw['withSeats']>[][] {
  return indicesOf(args).map((index) => {
    const { played, tally } = forecasterFor(input).future(index, args.year);
    return args.tries.map((seats) => overall(tally(played(seats))));
  });
}
