import type { TableName, TableSpec } from '@shared/market/input/data-spec';
import type { StepName, StepOf } from '@shared/market/input/step-spec';
import type { Warning } from '@shared/text/errors';
import type { Text } from '@shared/text/message';
import type { Reader } from '../read/reader';
import type { Table } from '../table';

export interface StepContext {
  name: TableName;
  spec: TableSpec;
  reader: Reader;
  /** The prepared students table, for steps that summarise it. */
  students(): { table: Table; spec: TableSpec };
  warnings: Warning[];
}

export interface StepResult {
  table: Table;
  /** What was done, in counts. It reaches the report, so it names no pupil. */
  outcome: Text;
  /** The rows that were removed. Rows of other tables that refer to them go too. */
  leftOut?: Table;
  /** A code, when the outcome is also a warning. */
  warning?: string;
}

export type StepFunction<Name extends StepName> = (
  table: Table,
  step: StepOf<Name>,
  context: StepContext,
) => StepResult;
