import type { Market } from '../market/market';

/** A made-up project: CSV files by name, and the study that reads them, as JSON would give it. */
export interface Example {
  files: Record<string, string>;
  study: unknown;
}

/** Simulators write only plain ids, names and numbers, so no cell needs quoting. */
export function csvOf(header: string[], rows: (string | number)[][]): string {
  return `${[header, ...rows].map((row) => row.join(',')).join('\n')}\n`;
}

/** A market in which every student may choose every school. */
export function openMarket(students: number, schools: string[], seats: Int32Array): Market {
  return {
    students: { ids: Array.from({ length: students }, (_, i) => `S${i + 1}`), attributes: [] },
    schools: { ids: schools, attributes: [], seats, selects: new Uint8Array(schools.length).fill(1) },
    choiceSets: {
      offsets: Int32Array.of(0, schools.length),
      schools: Int32Array.from(schools.keys()),
      setOf: new Int32Array(students),
    },
    warnings: [],
  };
}
