import type { Problem } from '../../text/errors';
import type { Text } from '../../text/message';
import { sourcesOf, type TableName, type TableSpec } from './data-spec';
import type { SourceSpec } from './source-spec';
import type { Step } from './step-spec';

/** One value that a fix would rewrite. */
export interface Respelling {
  from: string;
  rows: number;
  /** What it could become, likeliest first. */
  options: { value: string; label: Text }[];
  /** Whether the first option is so near that it is chosen until the analyst says otherwise. */
  likely: boolean;
}

/** A change to the study that answers a problem. It never touches a file. */
export interface Fix {
  label: Text;
  /** Settings for the table. */
  settings?: Partial<TableSpec>;
  /** Settings for one of the files that the table reads. */
  source?: SourceSpec;
  /** A column to read as categories. */
  text?: string;
  /** A step to add, or with `replaces`, to put in place of the one that failed. */
  step?: Step;
  replaces?: boolean;
  /** Values of a column to rewrite. The analyst sees them first, and those that are confirmed become a step. */
  respell?: { column: string; values: Respelling[] };
}

export interface DataProblem extends Problem {
  table?: TableName;
  /** The position of the step that met it. */
  step?: number;
  fixes?: Fix[];
  /** How many more rows have the same problem and are not listed. */
  unlisted?: number;
}

/** The fix that rewrites some values, each given with what it becomes. */
export function respelt({ label, respell }: Fix, chosen?: [from: string, to: string][]): Fix {
  const likely = respell?.values.flatMap(({ from, options, likely }) => (likely ? [[from, options[0].value]] : []));
  return {
    label,
    step: respell && { step: 'recode', column: respell.column, values: Object.fromEntries(chosen ?? likely ?? []) },
  };
}

export function applyFix(spec: TableSpec, { step: failed }: DataProblem, offered: Fix): TableSpec {
  const fix = offered.respell ? respelt(offered) : offered;
  const fixed: TableSpec = { ...JSON.parse(JSON.stringify(spec)), ...fix.settings };
  for (const source of sourcesOf(fixed)) if (source.file === fix.source?.file) Object.assign(source, fix.source);
  if (fix.text) fixed.text = [...(fixed.text ?? []), fix.text];
  if (fix.step) (fixed.steps ??= []).splice(failed ?? fixed.steps.length, fix.replaces ? 1 : 0, fix.step);
  return fixed;
}
