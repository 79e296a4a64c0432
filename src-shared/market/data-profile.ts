import type { Warning } from '../text/errors';
import type { Text } from '../text/message';
import type { TableName } from './input/data-spec';

export type AttributeOwner = 'student' | 'school' | 'pair';

/** Bin b counts the values from `start + b * width` up to, but not including, the next. */
export interface Histogram {
  start: number;
  width: number;
  counts: number[];
}

/** One step of preparation, in words and counts. */
export interface StepRecord {
  table: TableName;
  step: Text;
  outcome: Text;
}

export interface Moments {
  mean: number;
  sd?: number;
}

/** Means and standard deviations of some attributes, in some groups of students or of schools. */
export interface GroupTable {
  groups: { label: Text; size: number }[];
  /** One cell a group. It is null where the group has no values, or so few students that a mean would expose them. */
  rows: {
    name: Text;
    cells: (Moments | null)[];
    /** How many of each group have a value. */
    counts: number[];
    /** Whether each value is 0 or 1, so that a mean tells a count. */
    binary: boolean;
    /** Whether the values are themselves counts of students. */
    tally?: boolean;
  }[];
}

/** The market by one kind of school, such as public and private, or as a whole when there is no `by`. */
export interface Breakdown {
  by?: string;
  /** Which of a student's schools puts them in a group. */
  basis?: 'assigned' | 'first choice';
  students: GroupTable;
  schools: GroupTable;
}

/** The schools at one spot on the map. */
export interface Site {
  lat: number;
  lon: number;
  schools: number;
  seats?: number;
  firstChoices?: number;
}

export interface AttributeProfile {
  name: string;
  /** The name as a formula needs it: qualified and quoted where that is necessary. */
  formula: string;
  owner: AttributeOwner;
  kind: 'number' | 'binary' | 'text';
  missing: number;
  min?: number;
  mean?: number;
  max?: number;
  sd?: number;
  /** Whether the values are dates, held as years with a fraction. */
  date?: boolean;
  /** Whether the values look like numbers that identify students, in which case none is given. */
  identifying?: boolean;
  histogram?: Histogram;
  /** Whether a text attribute holds only yes and no, which a formula can compare with 1 and 0. */
  yesNo?: boolean;
  levelCount?: number;
  /** The first levels of a text attribute. */
  levels?: string[];
}

/** What the window and the report know about the data. It holds no table of pupils. */
export interface DataProfile {
  students: number;
  schools: number;
  seats?: number;
  applications?: number;
  /** Choices that named a school again. They are not among `applications`. */
  repeatedChoices?: number;
  segments?: number;
  /** Of a student and a school that they may choose. */
  pairs?: number;
  has: Record<'choices' | 'priorities' | 'pairs' | 'assigned' | 'lottery' | 'seats' | 'distance', boolean> &
    Partial<Record<'fees' | 'survey', boolean>>;
  attributes: AttributeProfile[];
  /** How many students listed no school, one, two and so on. */
  listLengths?: number[];
  breakdowns?: Breakdown[];
  sites?: Site[];
  preparation?: StepRecord[];
  warnings: Warning[];
}
