import { studentsPropose } from '../admission/clearing/proposals';
import { csvOf, type Example } from './example';

export type Row = Record<string, string | number>;

/** A made-up market in which only enrolment is observed, with the parameters that it was made from. */
export interface EnrolmentMarket {
  tables: { students: Row[]; schools: Row[]; pairs?: Row[] };
  /** The model that is true of it, as a study would give it. */
  model: Record<string, unknown>;
  truth: { side: 'student' | 'school' | 'scale'; term: string; level?: string; value: number }[];
}

export interface Tastes {
  /** A row a student: their utility at each school, less that of their outside option. -Infinity where it is closed. */
  gains: number[][];
  /** Each school's utility for each student. Below 0 is unacceptable where there is a threshold. */
  values: number[][];
  seats: number[];
  threshold: boolean;
}

/** The stable matching that students like best: each student's school, or -1. */
export function stableEnrolment({ gains, values, seats, threshold }: Tastes): Int32Array {
  const rows = gains.map((row) => [...row.keys()].filter((d) => row[d] > 0).sort((a, b) => row[b] - row[a]));
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (offsets[i + 1] = offsets[i] + row.length));
  const [schools, priority] = [new Int32Array(offsets[rows.length]), new Float64Array(offsets[rows.length])];
  rows.forEach((row, i) => {
    schools.set(row, offsets[i]);
    priority.set(
      row.map((d) => values[i][d]),
      offsets[i],
    );
  });
  const acceptable = new Uint8Array(priority.length).map((_, at) => Number(!threshold || priority[at] >= 0));
  const lottery = new Float64Array(rows.length);
  return studentsPropose({ lists: { offsets, schools }, seats: Int32Array.from(seats), priority, acceptable, lottery })
    .school;
}

export function roundTo(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

export function enrolmentExample({ tables, model }: EnrolmentMarket, study: object): Example {
  const names = Object.keys(tables);
  const csv = (rows: Row[]): string => csvOf(Object.keys(rows[0]), rows.map(Object.values));
  return {
    files: Object.fromEntries(Object.entries(tables).map(([name, rows]) => [`${name}.csv`, csv(rows)])),
    study: {
      format: 1,
      synthetic: true,
      data: Object.fromEntries(names.map((name) => [name, `${name}.csv`])),
      models: [model],
      ...study,
    },
  };
}
