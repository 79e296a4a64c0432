import type { TableName } from '@shared/market/input/data-spec';
import type { StepName } from '@shared/market/input/step-spec';
import type { Options } from '../components/selection';

export interface StepField {
  key: string;
  label: string;
  kind: 'column' | 'columns' | 'text' | 'number' | 'whole' | Options;
  /** What leaving it empty means. A field with none must be filled in. */
  otherwise?: string;
  /** Whether its columns are the students' and not this table's. */
  ofStudents?: boolean;
}

interface StepForm {
  title: string;
  help: string;
  fields: StepField[];
  only?: TableName;
}

const column: StepField = { key: 'column', label: 'Column', kind: 'column' };
const as: StepField = { key: 'as', label: 'New column', kind: 'text', otherwise: 'Change it in place' };
const named: StepField = { key: 'as', label: 'New column', kind: 'text' };

/** The simple fields of each step. Filters, joins, recodes, formulas and merges have an editor as well. */
export const STEP_FORMS: Record<StepName, StepForm> = {
  filter: {
    title: 'Filter rows',
    help: 'Keep the rows that meet a condition. When a student or a school goes, so do their rows in the other tables.',
    fields: [],
  },
  join: { title: 'Join another file', help: 'Bring in columns from the matching row of another file.', fields: [] },
  recode: {
    title: 'Recode values',
    help: 'Give some values another spelling. The others stay as they are.',
    fields: [column, as],
  },
  replace: {
    title: 'Replace text',
    help: 'Change or remove some text wherever it occurs in a column, such as a prefix on ids.',
    fields: [
      column,
      { key: 'find', label: 'Find', kind: 'text' },
      { key: 'with', label: 'Replace with', kind: 'text', otherwise: 'Nothing' },
      as,
    ],
  },
  split: {
    title: 'Take part of a text',
    help: 'Split each cell at a mark and keep one part. Part 1 of 8411_131, split at _, is 8411.',
    fields: [column, { key: 'at', label: 'Split at', kind: 'text' }, { key: 'part', label: 'Part', kind: 'whole' }, as],
  },
  midpoints: {
    title: 'Bands to midpoints',
    help: 'Turn a band such as “100 to 200” into 150. A band that is open at one end needs to be told where it stops.',
    fields: [
      column,
      { key: 'bottom', label: 'The lowest band starts at', kind: 'number', otherwise: '0' },
      { key: 'top', label: 'The highest band ends at', kind: 'number', otherwise: 'It is not open' },
      as,
    ],
  },
  percentile: {
    title: 'Percentiles',
    help: 'Replace each value with its rank from 0 to 1. Equal values get the same.',
    fields: [column, { key: 'within', label: 'Within', kind: 'columns', otherwise: 'The whole table' }, as],
  },
  compute: { title: 'Compute a column', help: 'Work out a new column from others on the same row.', fields: [named] },
  merge: {
    title: 'Merge duplicate rows',
    help: 'Make one row of several. A column in which they disagree is left blank, unless you say how to combine it.',
    fields: [{ key: 'by', label: 'Rows with the same', kind: 'columns', otherwise: 'Everything' }],
  },
  average: {
    title: 'Average of its students',
    help: "Describe each school by its students' mean or median.",
    only: 'schools',
    fields: [
      { key: 'of', label: 'Student attribute', kind: 'column', ofStudents: true },
      {
        key: 'statistic',
        label: 'Average',
        kind: Object.entries({ mean: 'Mean', median: 'Median' }),
        otherwise: 'Mean',
      },
      { key: 'by', label: "The students' school", kind: 'columns', ofStudents: true, otherwise: 'Their actual school' },
      named,
    ],
  },
  'leave-out': {
    title: 'Leave out missing values',
    help: 'Leave out each row that lacks a value. They are counted, and the report says so.',
    fields: [{ key: 'missing', label: 'Rows that lack', kind: 'columns' }],
  },
  fill: {
    title: 'Fill in missing values',
    help: 'Give each blank the median of similar rows. Put the most important likeness first. They are counted, and the report says so.',
    fields: [
      column,
      { key: 'similar', label: 'Similar rows have the same', kind: 'columns', otherwise: 'Use all rows' },
    ],
  },
  seats: {
    title: 'Seats from past enrolments',
    help: "Where capacity is not recorded, take each school's highest enrolment in past years.",
    only: 'schools',
    fields: [
      { key: 'highestOf', label: 'Enrolments', kind: 'columns' },
      { key: 'floor', label: 'At least', kind: 'whole', otherwise: 'No floor' },
      { ...as, otherwise: 'seats' },
    ],
  },
};
