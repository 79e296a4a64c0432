/** A made-up project: CSV files by name, and the study that reads them, as JSON would give it. */
export interface Example {
  files: Record<string, string>;
  study: unknown;
}

/** Simulators write only plain ids, names and numbers, so no cell needs quoting. */
export function csvOf(header: string[], rows: (string | number)[][]): string {
  return `${[header, ...rows].map((row) => row.join(',')).join('\n')}\n`;
}
