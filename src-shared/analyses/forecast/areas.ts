import type { AreaCentre, SmallTable } from '../../market/input/small-table';
import type { Market } from '../../market/market';
import { roughKm } from '../../market/territory';
import { areasOf } from '../../policy/outcomes/areas';
import { didYouMean } from '../../text/errors';
import { msg } from '../../text/message';
import { inEnglish } from '../../text/printer';
import type { Plan } from '../plan';
import { areaKey, studentAreas } from '../years/rounds';
import { refuseRow } from './rows';

/** An area with no past pupils takes its families from this many of the nearest that have some. */
const NEIGHBOURS = 3;

/** Some future applicants: the real families that they resemble, and where they live. */
export interface Source {
  /** Its place among the areas, or -1 where each family keeps the area of the real one. */
  area: number;
  pool: Int32Array;
  /** Where they live, if that is not where those families do. */
  home?: { lat: number; lon: number };
}

/** The areas that cohorts and housing can name. */
export class CohortAreas {
  readonly areas: AreaCentre[];
  /** For each student in the data, or -1. */
  readonly areaOf: Int32Array;
  readonly borrowed: string[] = [];
  readonly everywhere: Source;
  private readonly sources = new Map<string, Source>();
  private readonly inhabited: Source[];

  /** `listed` is the study's table of areas. */
  constructor(
    market: Market,
    study: Plan,
    private readonly listed: AreaCentre[],
  ) {
    const named = studentAreas(market, study);
    const own = named ?? areasOf(market, undefined, study.outcomes?.boundaries);
    this.areaOf = own?.partOf ?? new Int32Array(market.students.ids.length).fill(-1);
    this.areas = (own?.names ?? []).map((area, at) => ({
      area: inEnglish(area),
      lat: NaN,
      lon: NaN,
      ...own?.centres?.[at],
    }));
    this.everywhere = { area: -1, pool: Int32Array.from(this.areaOf.keys()) };
    const pools = Map.groupBy(this.everywhere.pool, (student) => this.areaOf[student]);
    this.inhabited = this.areas.flatMap((_, area) =>
      pools.has(area) ? { area, pool: Int32Array.from(pools.get(area)!) } : [],
    );
    // Squares laid over the homes have names of Seatwise's own.
    if (!own?.squareKm)
      for (const source of this.inhabited) this.sources.set(areaKey(this.areas[source.area].area), source);
  }

  /** The area that a row names. */
  sourceAt(table: SmallTable, at: number): Source {
    const name = table.texts.area?.[at];
    if (name === undefined) return this.everywhere;
    if (name === '')
      refuseRow(table, at, 'area', 'unknown-area', msg('forecast.areaMissing'), msg('forecast.fillRemoveRow'));
    const source = this.sources.get(areaKey(name)) ?? this.borrow(table, at, name);
    this.sources.set(areaKey(name), source);
    return source;
  }

  private borrow(table: SmallTable, at: number, name: string): Source {
    const given = { lat: table.numbers.lat?.[at] ?? NaN, lon: table.numbers.lon?.[at] ?? NaN };
    const home = Number.isNaN(given.lat + given.lon)
      ? this.listed.find(({ area }) => areaKey(area) === areaKey(name))
      : given;
    const km = ({ area }: Source): number => (home ? roughKm(home, this.areas[area].lat, this.areas[area].lon) : NaN);
    const nearest = this.inhabited.filter((one) => km(one) >= 0).sort((a, b) => km(a) - km(b));
    if (!home || nearest.length === 0)
      return refuseRow(
        table,
        at,
        'area',
        'unknown-area',
        msg('forecast.notAreaAny', { name }),
        msg('forecast.useValueStudents', {
          guess: didYouMean(
            name,
            this.areas.map(({ area }) => area),
          ),
        }),
      );
    this.borrowed.push(name);
    const { lat, lon } = home;
    const pool = Int32Array.from(nearest.slice(0, NEIGHBOURS).flatMap((one) => [...one.pool]));
    return { area: this.areas.push({ area: name, lat, lon }) - 1, pool, home: { lat, lon } };
  }

  /** The families in the data whom none of some sources covers. */
  leftOutBy(sources: Source[]): Int32Array {
    const covered = new Set(sources.map(({ area }) => area));
    return this.everywhere.pool.filter(
      (student) => !covered.has(-1) && (this.areaOf[student] < 0 || !covered.has(this.areaOf[student])),
    );
  }
}
