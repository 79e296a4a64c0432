import type { SmallTable, WantedColumns } from '../../market/input/small-table';
import type { Market } from '../../market/market';
import { finderOf } from '../../market/names';
import { firstChoices } from '../../market/statistics';
import { Random } from '../../numerics/random';
import type { Interval } from '../../numerics/summary';
import { quoteList, type Warning } from '../../text/errors';
import { msg } from '../../text/message';
import { popularityFrom, sharesAhead, type YearOfCounts } from '../years/drift';
import { areaKey, yearOfRound, type OtherRound } from '../years/rounds';
import { countsBySchool, intervalsOver, poissonVariate, scoreOf } from '../years/scores';
import type { RolledBack } from './result';
import { countsIn, refuseRow, yearsIn } from './rows';
import type { ForecastSpec } from './spec';

export const HISTORY_COLUMNS: WantedColumns = {
  texts: ['school', 'year'],
  numbers: ['firstChoices'],
  required: ['school', 'year', 'firstChoices'],
};
/** The first year to be predicted has this many before it. */
const FEWEST_BEFORE = 2;
const CHECK_DRAWS = 400;
/** The history and the lists disagree when more than this share of first choices would have to move. */
const MOST_DISAGREEMENT = 0.1;

export interface History {
  /** Oldest first, and ending with the study's own year. */
  years: YearOfCounts[];
  /** All first choices in each year of the file, also those for schools that the study lacks. */
  totals: Map<number, number>;
  /** Whether the study's year has no first choices, and so no series to continue. */
  unseen: boolean;
  warnings: Warning[];
}

const sumOf = (values: ArrayLike<number>): number =>
  Float64Array.from(values).reduce((sum, value) => sum + (value || 0), 0);

function fromFile(
  table: SmallTable,
  market: Market,
  { name, year: own }: ForecastSpec,
): Omit<History, 'years' | 'unseen'> & { byYear: Map<number, Float64Array> } {
  const [years, counts, finder] = [yearsIn(table), countsIn(table, 'firstChoices'), finderOf(market)];
  const byKey = new Map(market.schools.ids.map((id, school) => [areaKey(id), school]));
  const [byYear, totals, unknown] = [new Map<number, Float64Array>(), new Map<number, number>(), new Set<string>()];
  table.texts.school!.forEach((id, at) => {
    if (years[at] > own || Number.isNaN(counts[at])) return;
    totals.set(years[at], (totals.get(years[at]) ?? 0) + counts[at]);
    const school = finder.one(id) ?? byKey.get(areaKey(id));
    if (school === undefined) return void unknown.add(id);
    const row = byYear.get(years[at]) ?? new Float64Array(market.schools.ids.length).fill(NaN);
    if (!Number.isNaN(row[school]))
      refuseRow(
        table,
        at,
        'school',
        'duplicate-row',
        msg('forecast.secondRow2', { id, year: years[at] }),
        msg('forecast.keepOneThem'),
      );
    row[school] = counts[at];
    byYear.set(years[at], row);
  });
  const warnings: Warning[] = [];
  if (unknown.size > 0)
    warnings.push({
      code: 'unknown-school',
      message: msg('forecast.forecastPassesOver', { name, file: table.file, items: quoteList([...unknown]) }),
    });
  if (years.some((year) => year > own))
    warnings.push({
      code: 'later-history',
      message: msg('forecast.forecastPassesOverYears', { name, file: table.file, own }),
    });
  return { byYear, totals, warnings };
}

/** Past first choices, from a file and from earlier rounds. Where both have a year, the file's stands, as it is one series. */
export function historyOf(
  table: SmallTable | undefined,
  rounds: OtherRound[],
  market: Market,
  spec: ForecastSpec,
): History {
  const schools = market.schools.ids.length;
  const { byYear, totals, warnings } = table
    ? fromFile(table, market, spec)
    : { byYear: new Map<number, Float64Array>(), totals: new Map<number, number>(), warnings: [] as Warning[] };
  for (const { name, market: round, twins } of rounds) {
    const [year, firsts] = [yearOfRound(name)!, firstChoices(round)];
    if (!firsts || byYear.has(year)) continue;
    const row = new Float64Array(schools).fill(NaN);
    countsBySchool(firsts, twins.length).forEach((count, school) => twins[school] >= 0 && (row[twins[school]] = count));
    byYear.set(year, row);
  }
  const listed = countsBySchool(firstChoices(market) ?? market.students.assigned!, schools);
  const stated = byYear.get(spec.year);
  const scale = stated ? sumOf(stated) / sumOf(listed.filter((_, school) => !Number.isNaN(stated[school]))) : NaN;
  const latest =
    scale > 0 && scale < Infinity
      ? listed.map((count, school) => (Number.isNaN(stated![school]) ? scale * count : stated![school]))
      : listed;
  if (
    market.lists &&
    sumOf(latest.map((count, school) => Math.abs(count / sumOf(latest) - listed[school] / sumOf(listed)))) >
      2 * MOST_DISAGREEMENT
  )
    warnings.push({
      code: 'history-disagrees',
      message: msg('forecast.forecastStartsFrom', { name: spec.name, year: spec.year }),
    });
  const unseen = !market.lists && latest === listed;
  if (unseen && byYear.size > 0) {
    byYear.clear();
    warnings.push({
      code: 'unused-history',
      message: msg('forecast.forecastCannotUse', { name: spec.name, year: spec.year }),
    });
  }
  byYear.set(spec.year, latest);
  const years = [...byYear].map(([year, counts]) => ({ year, counts })).filter(({ counts }) => sumOf(counts) > 0);
  return { years: years.sort((a, b) => a.year - b.year), totals, unseen, warnings };
}

/** Predicts each past year's first choices from the years before it alone, given that year's total. */
export function rollBack(
  { years }: Pick<History, 'years'>,
  { seed, drift }: { seed: number; drift?: number },
): RolledBack | undefined {
  const cases: Record<'model' | 'naive', { actual: number; predicted: Interval }[]> = { model: [], naive: [] };
  const tried: number[] = [];
  for (let at = FEWEST_BEFORE; at < years.length; at++) {
    const [last, next] = [years[at - 1], years[at]];
    const schools = [...last.counts.keys()].filter(
      (school) => !Number.isNaN(last.counts[school] + next.counts[school]),
    );
    const among = (counts: Float64Array): Float64Array => Float64Array.from(schools, (school) => counts[school]);
    const [actual, before] = [among(next.counts), among(last.counts)];
    if (schools.length < 2 || !(sumOf(before) > 0)) continue;
    const popularity = popularityFrom(
      years.slice(0, at).map(({ year, counts }) => ({ year, counts: among(counts) })),
      drift,
    );
    const scaled = (shares: Float64Array): Float64Array => {
      const factor = sumOf(actual) / sumOf(shares);
      return shares.map((share) => share * factor);
    };
    const expected = {
      model: (draw: number) => scaled(sharesAhead(popularity, next.year - last.year, seed, draw).at(-1)!),
      naive: () => scaled(before),
    };
    for (const side of ['model', 'naive'] as const) {
      const random = new Random(seed, 'rolling back', at);
      const rates = Array.from({ length: CHECK_DRAWS }, (_, draw) => expected[side](draw));
      const [means, counts] = [rates, rates.map((row) => row.map((rate) => poissonVariate(random, rate)))].map(
        intervalsOver,
      );
      cases[side].push(...counts.map((one, k) => ({ actual: actual[k], predicted: { ...one, mean: means[k].mean } })));
    }
    tried.push(next.year);
  }
  return tried.length > 0 ? { years: tried, model: scoreOf(cases.model), naive: scoreOf(cases.naive) } : undefined;
}
