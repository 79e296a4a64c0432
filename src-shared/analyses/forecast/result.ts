import type { AreaCentre } from '../../market/input/small-table';
import type { Interval } from '../../numerics/summary';
import type { Warning } from '../../text/errors';
import type { Score } from '../years/scores';

export interface SchoolForecast {
  school: string;
  name?: string;
  seats: number;
  firstChoices: Interval;
  intake: Interval;
  emptySeats: Interval;
  /** Where the study models who declines an offer. */
  enrolled?: Interval;
  /** The share of draws in which more families put it first than it has seats. */
  chanceShort: number;
}

/** Of the pupils who live there. */
export interface AreaForecast {
  area: string;
  applicants: Interval;
  /** How many get their first choice, and how many get any place. */
  gotFirst: Interval;
  placed: Interval;
  unplaced: Interval;
}

export interface YearForecast {
  year: number;
  seats: number;
  applicants: Interval;
  gotFirst: Interval;
  intake: Interval;
  emptySeats: Interval;
  unplaced: Interval;
  enrolled?: Interval;
  /** Those who enrol at no school in the system. */
  lost?: Interval;
  /** The share of draws with more applicants than seats. */
  chanceShort: number;
  schools: SchoolForecast[];
  areas?: AreaForecast[];
}

/** Each past year predicted from those before it, beside the year before's shares with counting noise alone. */
export interface RolledBack {
  years: number[];
  model: Score;
  naive: Score;
}

export interface SeatPlanned {
  year: number;
  schools: { school: string; name?: string; seats: number }[];
  /** With the seats. The year's own figures are without them. */
  unplaced: Interval;
  gotFirst: Interval;
}

export interface ForecastResult {
  name: string;
  model: string;
  scenario?: string;
  year: number;
  draws: number;
  /** In the study's own round. */
  applicants: number;
  drift: { size: number; from: 'history' | 'default' | 'stated'; years: number };
  /** Where cohorts are births: applicants for each birth, its yearly drift, and the years that it was learned from. */
  arrival?: { rate: number; drift: number; years: number[] };
  rolledBack?: RolledBack;
  years: YearForecast[];
  seats?: SeatPlanned;
  /** For a map. */
  sites?: { school: string; lat: number; lon: number }[];
  centres?: AreaCentre[];
  converged?: boolean;
  warnings: Warning[];
}
