import { sourcesOf, type TableName, type TableSpec } from './data-spec';
import type { Problem } from './errors';
import type { SourceSpec } from './source-spec';
import type { Step } from './step-spec';

/** A change to the study that answers a problem. It never touches a file. */
export interface Fix {
  label: string;
  /** Settings for the table. */
  settings?: Partial<TableSpec>;
  /** Settings for one of the files that the table reads. */
  source?: SourceSpec;
  /** A column to read as categories. */
  text?: string;
  /** A step to add, or with `replaces`, to put in place of the one that failed. */
  step?: Step;
  replaces?: boolean;
}

export interface DataProblem extends Problem {
  table?: TableName;
  /** The position of the step that met it. */
  step?: number;
  fixes?: Fix[];
  /** How many more rows have the same problem and are not listed. */
  unlisted?: number;
}

export function applyFix(spec: TableSpec, { step: failed }: DataProblem, fix: Fix): TableSpec {
  const fixed: TableSpec = { ...JSON.parse(JSON.stringify(spec)), ...fix.settings };
  for (const source of sourcesOf(fixed)) if (source.file === fix.source?.file) Object.assign(source, fix.source);
  if (fix.text) fixed.text = [...(fixed.text ?? []), fix.text];
  if (fix.step) (fixed.steps ??= []).splice(failed ?? fixed.steps.length, fix.replaces ? 1 : 0, fix.step);
  return fixed;
}
