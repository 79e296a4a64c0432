import { SHARING_TASTES } from '../../behaviour/newcomers/panel';
import type { AreaCentre } from '../../market/input/small-table';
import type { Market } from '../../market/market';
import type { FitResult } from '../../models/result';
import { intervalOf, mean, type Interval } from '../../numerics/summary';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { InputError, type Warning } from '../../text/errors';
import { percent } from '../../text/format';
import { msg, type Text } from '../../text/message';
import { inEnglish } from '../../text/printer';
import { searchSeats, type Allocation } from '../exploration/seat-search';
import type { Job } from '../job';
import { modelKey, type Plan } from '../plan';
import { aftermathIn } from '../scenario/today';
import { drawsInBatches } from '../years/batches';
import { checkHasRules, DRAWS_FOR_INTERVALS, prioritiesShowLists } from '../years/checks';
import { popularityFrom } from '../years/drift';
import { areaKey, readRound, studentAreas, yearOfRound, type OtherRound } from '../years/rounds';
import { intervalsOver } from '../years/scores';
import { CohortAreas, type Source } from './areas';
import { COHORT_COLUMNS, HOUSING_COLUMNS, outlookOf, type Outlook } from './cohorts';
import { HISTORY_COLUMNS, historyOf, rollBack, type History } from './history';
import type { ForecastResult, YearForecast } from './result';
import {
  futureQueues,
  futureSchools,
  playFutures,
  tryFutureSeats,
  type ForecastInput,
  type Seats,
  type YearDraw,
} from './simulate';
import { MOST_YEARS_AHEAD, type ForecastSpec } from './spec';

const SEARCH_DRAWS = 16;
/** Seats are given out in about this many steps. */
const SEAT_STEPS = 10;
/** What a first choice is worth in the search, beside a place for a pupil who had none. */
const FIRST_CHOICE_WORTH = 0.01;
const SEARCH_SHARE = 0.4;

type Schooled = Awaited<ReturnType<typeof futureSchools>>;

/** The rounds that are named after a year before the forecast's own. */
export function earlierRounds({ year }: ForecastSpec, { rounds = {} }: Plan): string[] {
  return Object.keys(rounds).filter((name) => (yearOfRound(name) ?? Infinity) < year);
}

export function scenarioFor({ scenario, name }: ForecastSpec, { scenarios }: Plan): ScenarioSpec {
  return { ...scenarios.find((one) => one.name === scenario), name, model: undefined };
}

function checkYears({ year, years, seats }: ForecastSpec): void {
  const refuse = (cause: Text, remedy: Text): never => {
    throw new InputError({ code: 'bad-study', cause, remedy });
  };
  const far = years.find((one) => one <= year || one > year + MOST_YEARS_AHEAD);
  if (far !== undefined) refuse(msg('forecast.notOneTen', { far, year }), msg('forecast.forecastOtherYears'));
  if (seats && !years.includes(seats.year))
    refuse(msg('forecast.seatsPlannedWhich', { year: seats.year }), msg('forecast.chooseOneYears'));
}

/** Reads and checks all that a forecast takes from files. */
export async function reviewForecast(
  given: ForecastSpec,
  job: Pick<Job, 'market' | 'study' | 'read'>,
): Promise<{ spec: ForecastSpec; places: CohortAreas; outlook: Outlook; history: History }> {
  const { market, study, read } = job;
  checkYears(given);
  checkHasRules(market, study);
  const spec = { ...given, years: [...new Set(given.years)].sort((a, b) => a - b) };
  if (!market.lists && !market.students.assigned)
    throw new InputError({
      code: 'missing-data',
      cause: msg('forecast.dataShowsNeither'),
      remedy: msg('forecast.addChoicesTable'),
    });
  const cohorts = await read.columns(spec.cohorts, COHORT_COLUMNS);
  const housing = spec.housing && (await read.columns(spec.housing, HOUSING_COLUMNS));
  const past = spec.history && (await read.columns(spec.history, HISTORY_COLUMNS));
  const rounds: OtherRound[] = [];
  for (const name of earlierRounds(spec, study)) rounds.push(await readRound(job, name));
  const history = historyOf(past, rounds, market, spec);
  const places = new CohortAreas(market, study, await read.areas());
  const areas = rounds.map((round) => studentAreas(round.market, study));

  const applicantsOf = ({ area, pool, home }: Source, year: number): number | undefined => {
    if (year === spec.year) return home ? 0 : pool.length;
    const at = rounds.findIndex(({ name }) => yearOfRound(name) === year);
    if (area < 0) return rounds[at]?.market.students.ids.length ?? history.totals.get(year);
    const own = areas[at]?.names.findIndex((name) => areaKey(inEnglish(name)) === areaKey(places.areas[area].area));
    return own === undefined ? undefined : own < 0 ? 0 : areas[at]!.partOf.filter((part) => part === own).length;
  };
  return { spec, places, history, outlook: outlookOf({ cohorts, housing }, places, spec, applicantsOf) };
}

/** Searches on draws that the forecast never uses, so that luck in the search does not flatter the plan. */
async function planSeats(
  job: Job,
  input: ForecastInput,
  spec: ForecastSpec,
  schools: Schooled,
  draws: number,
): Promise<{ year: number; seats: Seats }> {
  const { add, schools: which } = spec.seats!;
  const year = spec.years.indexOf(spec.seats!.year);
  const some = { first: SHARING_TASTES * Math.ceil(draws / SHARING_TASTES), draws: SEARCH_DRAWS, progress: () => {} };
  const queues = intervalsOver(await drawsInBatches(job, futureQueues, input, { year, schools: which }, some));
  const crowded = schools
    .map(({ seats }, at) => ({ school: String(at), seats, waiting: queues[at].mean }))
    .filter(({ waiting }, at) => waiting > 0 && schools[at].open);
  if (crowded.length === 0) return { year, seats: [] };
  const seatsIn = (allocation: Allocation): Seats => [...allocation].map(([school, seats]) => [Number(school), seats]);
  const { allocation } = await searchSeats(crowded, add, Math.ceil(add / SEAT_STEPS), async (allocations, done) => {
    job.progress(SEARCH_SHARE * done, msg('forecast.tryingSeatsEach'));
    const tried = await drawsInBatches(job, tryFutureSeats, input, { year, tries: allocations.map(seatsIn) }, some);
    return allocations.map((_, at) =>
      mean(tried.map((own) => FIRST_CHOICE_WORTH * own[at].gotFirst - own[at].unplaced)),
    );
  });
  return { year, seats: seatsIn(allocation).sort((a, b) => b[1] - a[1]) };
}

function yearOf(year: number, draws: YearDraw[], schools: Schooled, areas: AreaCentre[]): YearForecast {
  const over = (of: (draw: YearDraw) => Float64Array): Interval[] => intervalsOver(draws.map(of));
  const share = (holds: (draw: YearDraw) => boolean): number => mean(draws.map((draw) => Number(holds(draw))));
  const [firstChoices, intake, applicants, gotFirst, unplaced] = (
    ['firstChoices', 'intake', 'applicants', 'gotFirst', 'unplaced'] as const
  ).map((key) => over((draw) => draw[key]));
  const placed = over((draw) => draw.applicants.map((count, area) => count - draw.unplaced[area]));
  const seats = schools.reduce((sum, one) => sum + one.seats, 0);
  const left = (all: number, { mean, low, high }: Interval): Interval => ({
    mean: all - mean,
    low: all - high,
    high: all - low,
  });
  const answers = draws.flatMap((draw) => draw.answers ?? []);
  const [enrolled, lost, ...enrolledAt] =
    answers.length > 0
      ? intervalsOver(answers.map((one) => Float64Array.of(one.enrolled, one.lost, ...one.bySchool)))
      : [];
  return {
    year,
    seats,
    enrolled,
    lost,
    applicants: applicants.at(-1)!,
    gotFirst: gotFirst.at(-1)!,
    intake: placed.at(-1)!,
    emptySeats: left(seats, placed.at(-1)!),
    unplaced: unplaced.at(-1)!,
    chanceShort: share((draw) => draw.applicants.at(-1)! > seats),
    schools: schools.map(({ id, name, seats: own }, at) => ({
      school: id,
      name,
      seats: own,
      firstChoices: firstChoices[at],
      intake: intake[at],
      enrolled: enrolledAt[at],
      emptySeats: left(own, intake[at]),
      chanceShort: share((draw) => draw.firstChoices[at] > own),
    })),
    areas:
      areas.length === 0
        ? undefined
        : areas.map(({ area }, at) => ({
            area,
            applicants: applicants[at],
            gotFirst: gotFirst[at],
            placed: placed[at],
            unplaced: unplaced[at],
          })),
  };
}

function doubtsOf({ name, model, drift, seats, draws }: ForecastResult, fit: FitResult, market: Market): Warning[] {
  const warning = (holds: unknown, code: string, message: Text): Warning[] => (holds ? [{ code, message }] : []);
  return [
    ...warning(!fit.converged, 'not-converged', msg('forecast.forecastRestsModel', { name })),
    ...warning(
      fit.converged && fit.warnings.length > 0,
      'model-warnings',
      msg('forecast.forecastRestsModelWhich', { name, model }),
    ),
    ...warning(draws < DRAWS_FOR_INTERVALS, 'few-draws', msg('forecast.forecastFewDraws', { name })),
    ...warning(prioritiesShowLists(market), 'unranked-applicants', msg('forecast.forecastKnowsFamilys', { name })),
    ...warning(
      drift.from === 'default',
      'default-drift',
      msg('forecast.forecastNoHistory', { name, count: percent(drift.size, 0) }),
    ),
    ...warning(seats?.schools.length === 0, 'no-queue', msg('forecast.forecastAddsNo', { name })),
  ];
}

export async function runForecast(given: ForecastSpec, job: Job): Promise<ForecastResult> {
  const { market, study } = job;
  const { rules, groups, seed, outcomes } = study;
  const { spec, places, outlook, history } = await reviewForecast(given, job);
  const model = study.models.find(({ name }) => name === spec.model)!;
  const fit = await job.need<FitResult>(modelKey(model.name)[0]);
  const popularity = popularityFrom(history.years, spec.drift);
  const input: ForecastInput = {
    market,
    rules,
    groups,
    seed,
    outcomes: { fee: outcomes?.fee, income: null, area: null },
    fitted: { model, state: fit.detail() },
    takeUp: aftermathIn(study).takeUp,
    scenario: scenarioFor(spec, study),
    ahead: spec.years.map((year) => year - spec.year),
    outlook,
    popularity,
    unseen: history.unseen,
    areas: places.areas.length,
    areaOf: places.areaOf,
  };
  const draws = spec.draws ?? DEFAULT_DRAWS;
  const schools = await job.run(futureSchools, input, undefined);
  const plan = spec.seats && (await planSeats(job, input, spec, schools, draws));
  const start = plan ? SEARCH_SHARE : 0;
  const all = await drawsInBatches(
    job,
    playFutures,
    input,
    { plan },
    {
      draws,
      progress: (fraction) => job.progress(start + (1 - start) * fraction, msg('forecast.simulatingYearsAhead')),
    },
  );
  const planned = (key: 'unplaced' | 'gotFirst'): Interval =>
    intervalOf(all.map((years) => years[plan!.year].withSeats![key]));
  const located = <Point extends { lat: number; lon: number }>(points: Point[]): Point[] | undefined => {
    const known = points.filter(({ lat, lon }) => !Number.isNaN(lat + lon));
    return known.length > 0 ? known : undefined;
  };
  const result: ForecastResult = {
    name: spec.name,
    model: spec.model,
    scenario: spec.scenario,
    year: spec.year,
    draws,
    applicants: market.students.ids.length,
    drift: {
      size: popularity.drift,
      from: spec.drift !== undefined ? 'stated' : history.years.length > 1 ? 'history' : 'default',
      years: history.years.length,
    },
    arrival: outlook.arrival,
    rolledBack: await job.run(rollBack, { years: history.years }, { seed, drift: spec.drift }),
    years: spec.years.map((year, at) =>
      yearOf(
        year,
        all.map((years) => years[at]),
        schools,
        places.areas,
      ),
    ),
    seats: plan && {
      year: spec.years[plan.year],
      schools: plan.seats.map(([at, seats]) => ({ school: schools[at].id, name: schools[at].name, seats })),
      unplaced: planned('unplaced'),
      gotFirst: planned('gotFirst'),
    },
    sites: located(schools.map(({ id, lat, lon }) => ({ school: id, lat, lon }))),
    centres: located(places.areas),
    converged: fit.result.converged ? undefined : false,
    warnings: [],
  };
  return { ...result, warnings: [...doubtsOf(result, fit.result, market), ...outlook.warnings, ...history.warnings] };
}
