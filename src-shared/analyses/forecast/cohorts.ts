import type { SmallTable, WantedColumns } from '../../market/input/small-table';
import type { Random } from '../../numerics/random';
import { confidential } from '../../text/cells';
import { InputError, quoteList, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { poissonVariate } from '../years/scores';
import type { CohortAreas, Source } from './areas';
import type { ForecastResult } from './result';
import { countsIn, refuseBlank, refuseRow, yearsIn } from './rows';
import type { ForecastSpec } from './spec';

export const COHORT_COLUMNS: WantedColumns = {
  texts: ['year', 'area'],
  numbers: ['applicants', 'births', 'lat', 'lon'],
  required: ['year'],
};
export const HOUSING_COLUMNS: WantedColumns = {
  texts: ['year', 'area'],
  numbers: ['homes', 'pupilsPerHome', 'lat', 'lon'],
  required: ['year', 'homes'],
};

/** The yearly standard deviation of the log of applicants for each birth, which counts as two years' evidence. */
const DEFAULT_RATE_DRIFT = 0.03;
/** An area's rate leans to the overall one as if it had this many more applicants at that rate. */
const RATE_PRIOR = 10;
/** Of the log of the pupils that a new home brings. */
const YIELD_DOUBT = 0.25;
/** Cohorts beyond this many times the study's round are surely in some other unit. */
const MOST_GROWTH = 20;

/** Applicants from one source in each year of the forecast. */
export interface Stream extends Source {
  kind: 'cohort' | 'housing';
  /** `exact` is a number of applicants that the analyst gave. */
  years: { expected: number; exact?: boolean }[];
  /** The standard deviation of the log of its rate. */
  doubt: number;
}

export interface Outlook {
  streams: Stream[];
  arrival?: ForecastResult['arrival'];
  warnings: Warning[];
}

/** By the year in which the children apply. */
interface Cohort {
  applicants: Map<number, number>;
  births: Map<number, number>;
  /** The last row that mentions it. */
  row: number;
}

function cohortsIn(table: SmallTable, places: CohortAreas, age: number): Map<Source, Cohort> {
  if (!table.numbers.applicants && !table.numbers.births)
    throw new InputError({
      code: 'missing-column',
      place: { file: table.file },
      cause: msg('forecast.cohortsNeedColumn'),
      remedy: msg('forecast.addOneCorrect'),
    });
  const years = yearsIn(table);
  const counts = { applicants: countsIn(table, 'applicants'), births: countsIn(table, 'births') };
  refuseBlank(
    table,
    table.numbers.applicants ? 'applicants' : 'births',
    counts.applicants.map((count, at) => (count >= 0 ? count : counts.births[at])),
  );
  const cohorts = new Map<Source, Cohort>();
  years.forEach((year, row) => {
    const source = places.sourceAt(table, row);
    const cohort = { applicants: new Map(), births: new Map(), ...cohorts.get(source), row };
    for (const [column, applying] of [
      ['applicants', year],
      ['births', year + age],
    ] as const) {
      if (Number.isNaN(counts[column][row])) continue;
      if (cohort[column].has(applying))
        refuseRow(table, row, 'year', 'duplicate-row', msg('forecast.secondRow', { year }), msg('forecast.keepOneRow'));
      cohort[column].set(applying, counts[column][row]);
    }
    cohorts.set(source, cohort);
  });
  if (cohorts.size === 0)
    throw new InputError({
      code: 'missing-year',
      place: { file: table.file },
      cause: msg('forecast.cohortsNoRows'),
      remedy: msg('forecast.addRowEach'),
    });
  return cohorts;
}

/** Applicants for each birth, overall and by source. A year counts half as much as the next. */
function ratesOf(
  cohorts: Map<Source, Cohort>,
  past: (source: Source, year: number) => number | undefined,
  own: number,
): { arrival?: Outlook['arrival']; of(source: Source): { rate: number; doubt: number } } {
  const pairs = [...cohorts].flatMap(([source, { applicants, births }]) =>
    [...births].flatMap(([year, born]) => {
      const applied = year <= own ? (applicants.get(year) ?? past(source, year)) : undefined;
      // Nobody came from an area with no past pupils, which says nothing of its future.
      return applied === undefined || born === 0 || (source.home && applied === 0)
        ? []
        : { source, year, born, applied };
    }),
  );
  const years = [...new Set(pairs.map(({ year }) => year))].sort((a, b) => a - b);
  const total = (some: typeof pairs, key: 'born' | 'applied'): number =>
    some.reduce((sum, pair) => sum + pair[key] / 2 ** (years.at(-1)! - pair.year), 0);
  const rateOver = (some: typeof pairs): number => total(some, 'applied') / total(some, 'born');
  const rate = rateOver(pairs);
  const logs = years.map((year) => Math.log(rateOver(pairs.filter((pair) => pair.year === year))));
  const moves = logs
    .slice(1)
    .map((value, at) => (value - logs[at]) ** 2 / (years[at + 1] - years[at]))
    .filter(Number.isFinite);
  const drift = Math.sqrt(moves.reduce((sum, move) => sum + move, 2 * DEFAULT_RATE_DRIFT ** 2) / (moves.length + 2));
  return {
    arrival: rate > 0 ? { rate, drift, years } : undefined,
    of(source) {
      const own = pairs.filter((pair) => pair.source === source);
      const applied = total(own, 'applied') + RATE_PRIOR;
      return { rate: applied / (total(own, 'born') + RATE_PRIOR / rate), doubt: 1 / Math.sqrt(applied) };
    },
  };
}

/** A home brings applicants in every year from the one in which it is finished. Those finished already are in the data. */
function housingStreams(table: SmallTable, places: CohortAreas, spec: ForecastSpec): Stream[] {
  const [years, homes] = [yearsIn(table), countsIn(table, 'homes')];
  const yields = countsIn(table, 'pupilsPerHome').map((own) => (Number.isNaN(own) ? (spec.pupilsPerHome ?? NaN) : own));
  refuseBlank(table, 'homes', homes);
  const lacking = yields.findIndex(Number.isNaN);
  if (lacking >= 0)
    refuseRow(
      table,
      lacking,
      'pupilsPerHome',
      'missing-value',
      msg('forecast.nothingSaysHow'),
      msg('forecast.giveApplicantsYear'),
    );
  return [...Map.groupBy(years.keys(), (row) => places.sourceAt(table, row))].map(([source, rows]) => ({
    ...source,
    kind: 'housing',
    doubt: YIELD_DOUBT,
    years: spec.years.map((year) => ({
      expected: rows.reduce(
        (sum, row) => (years[row] > spec.year && years[row] <= year ? sum + homes[row] * yields[row] : sum),
        0,
      ),
    })),
  }));
}

/** Who may apply in each year. `past` gives a source's applicants in the study's year or an earlier one, where known. */
export function outlookOf(
  tables: { cohorts: SmallTable; housing?: SmallTable },
  places: CohortAreas,
  spec: ForecastSpec,
  past: (source: Source, year: number) => number | undefined,
): Outlook {
  const table = tables.cohorts;
  const cohorts = cohortsIn(table, places, spec.age ?? 0);
  const rates = ratesOf(cohorts, past, spec.year);
  const streams = [...cohorts].map(([source, { applicants, births, row }]): Stream => {
    const { rate, doubt } = rates.of(source);
    const years = spec.years.map((year) => {
      if (applicants.has(year)) return { expected: applicants.get(year)!, exact: true };
      if (!births.has(year)) {
        const cause =
          source.area < 0
            ? msg('forecast.cohortsNothingThose', { year })
            : msg('forecast.areaNothingThose', { area: places.areas[source.area].area, year });
        const remedy = births.size > 0 ? msg('forecast.addRowYear') : msg('forecast.addRowYearForecast');
        refuseRow(table, row, 'year', 'missing-year', cause, remedy);
      }
      if (!rates.arrival)
        refuseRow(
          table,
          row,
          'births',
          'missing-year',
          msg('forecast.noPastYear'),
          msg('forecast.addBirthsThose', { year: spec.year }),
        );
      return { expected: births.get(year)! * rate };
    });
    if (years.some(({ expected }) => expected > MOST_GROWTH * places.everywhere.pool.length))
      refuseRow(
        table,
        row,
        'year',
        'bad-value',
        msg('forecast.cohortOverTimes', { mostGrowth: MOST_GROWTH }),
        msg('forecast.giveChildrenOne'),
      );
    return { ...source, kind: 'cohort', years, doubt };
  });

  const warnings: Warning[] = [];
  const warn = (code: string, message: Text): number => warnings.push({ code, message });
  const rest = places.leftOutBy(streams);
  const unnamed = [...new Set(Array.from(rest, (student) => places.areas[places.areaOf[student]]?.area ?? []).flat())];
  if (rest.some((student) => places.areaOf[student] < 0))
    warn('missing-area', msg('forecast.forecastTakesCohorts', { name: spec.name }));
  if (unnamed.length > 0) {
    const pool = rest.filter((student) => places.areaOf[student] >= 0);
    const lived = streams.filter(({ home }) => !home);
    const today = lived.reduce((sum, one) => sum + one.pool.length, 0);
    const growth = (at: number): number =>
      today > 0 ? lived.reduce((sum, { years }) => sum + years[at].expected, 0) / today : 1;
    streams.push({
      area: -1,
      pool,
      kind: 'cohort',
      doubt: 1 / Math.sqrt(pool.length),
      years: spec.years.map((_, at) => ({ expected: pool.length * growth(at) })),
    });
    warn(
      'missing-area',
      msg('forecast.forecastNoRows', {
        name: spec.name,
        file: table.file,
        confidential: confidential(quoteList(unnamed), msg('privacy.withheld')),
      }),
    );
  }
  if (tables.housing) streams.push(...housingStreams(tables.housing, places, spec));
  if (places.borrowed.length > 0)
    warn('borrowed-area', msg('forecast.forecastAreasNo', { name: spec.name, borrowed: quoteList(places.borrowed) }));
  const usesBirths = [...cohorts.values()].some(({ applicants }) => spec.years.some((year) => !applicants.has(year)));
  return { streams, arrival: usesBirths ? rates.arrival : undefined, warnings };
}

/** One draw of how many apply from each stream, by year. `ahead` is how far each year is from the study's. */
export function drawCohorts({ streams, arrival }: Outlook, ahead: number[], random: Random): Int32Array[] {
  const factor = (spread: number): number => Math.exp(spread * random.normal() - spread ** 2 / 2);
  const own = streams.map(({ doubt }) => factor(doubt));
  let shared = 1;
  return ahead.map((years, at) => {
    shared *= factor((arrival?.drift ?? 0) * Math.sqrt(years - (ahead[at - 1] ?? 0)));
    // Fractions that the analyst gave are carried to the next area, so that the total is kept.
    let carried = 0.5;
    return Int32Array.from(streams, ({ kind, years: all }, k) => {
      const { expected, exact } = all[at];
      if (!exact) return poissonVariate(random, expected * own[k] * (kind === 'cohort' ? shared : 1));
      const whole = Math.floor(expected + carried);
      carried += expected - whole;
      return whole;
    });
  });
}
