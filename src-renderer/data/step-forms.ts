import type { TableName } from '@shared/market/input/data-spec';
import type { StepName } from '@shared/market/input/step-spec';
import type { Options } from '../components/selection';
import { tr } from '../host/words';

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

const column: StepField = { key: 'column', label: tr('window.data.column'), kind: 'column' };
const as: StepField = {
  key: 'as',
  label: tr('window.data.newColumn'),
  kind: 'text',
  otherwise: tr('window.data.changePlace'),
};
const named: StepField = { key: 'as', label: tr('window.data.newColumn'), kind: 'text' };

/** The simple fields of each step. Filters, joins, recodes, formulas and merges have an editor as well. */
export const STEP_FORMS: Record<StepName, StepForm> = {
  filter: {
    title: tr('window.data.filterRows'),
    help: tr('window.data.keepRowsMeet'),
    fields: [],
  },
  join: { title: tr('window.data.joinAnotherFile'), help: tr('window.data.bringColumnsFrom'), fields: [] },
  recode: {
    title: tr('window.data.recodeValues'),
    help: tr('window.data.giveSomeValues'),
    fields: [column, as],
  },
  replace: {
    title: tr('window.data.replaceText'),
    help: tr('window.data.changeRemoveSome'),
    fields: [
      column,
      { key: 'find', label: tr('window.data.find'), kind: 'text' },
      { key: 'with', label: tr('window.data.replace'), kind: 'text', otherwise: tr('window.data.nothing') },
      as,
    ],
  },
  split: {
    title: tr('window.data.takePartText'),
    help: tr('window.data.splitEachCell'),
    fields: [
      column,
      { key: 'at', label: tr('window.data.split'), kind: 'text' },
      { key: 'part', label: tr('window.data.part'), kind: 'whole' },
      as,
    ],
  },
  midpoints: {
    title: tr('window.data.bandsMidpoints'),
    help: tr('window.data.turnBandSuch'),
    fields: [
      column,
      { key: 'bottom', label: tr('window.data.lowestBandStarts'), kind: 'number', otherwise: '0' },
      { key: 'top', label: tr('window.data.highestBandEnds'), kind: 'number', otherwise: tr('window.data.notOpen') },
      as,
    ],
  },
  percentile: {
    title: tr('window.data.percentiles'),
    help: tr('window.data.replaceEachValue'),
    fields: [
      column,
      { key: 'within', label: tr('window.data.within'), kind: 'columns', otherwise: tr('window.data.wholeTable') },
      as,
    ],
  },
  compute: { title: tr('window.data.computeColumn'), help: tr('window.data.workOutNew'), fields: [named] },
  merge: {
    title: tr('window.data.mergeDuplicateRows'),
    help: tr('window.data.makeOneRow'),
    fields: [
      { key: 'by', label: tr('window.data.rowsSame'), kind: 'columns', otherwise: tr('window.data.everything') },
    ],
  },
  average: {
    title: tr('window.data.averageStudents'),
    help: tr('window.data.describeEachSchool'),
    only: 'schools',
    fields: [
      { key: 'of', label: tr('window.data.studentAttribute'), kind: 'column', ofStudents: true },
      {
        key: 'statistic',
        label: tr('window.data.average'),
        kind: Object.entries({ mean: tr('window.data.mean'), median: tr('window.data.median') }),
        otherwise: tr('window.data.mean'),
      },
      {
        key: 'by',
        label: tr('window.data.studentsSchool'),
        kind: 'columns',
        ofStudents: true,
        otherwise: tr('window.data.theirActualSchool'),
      },
      named,
    ],
  },
  'leave-out': {
    title: tr('window.data.leaveOutMissing'),
    help: tr('window.data.leaveOutEach'),
    fields: [{ key: 'missing', label: tr('window.data.rowsLack'), kind: 'columns' }],
  },
  fill: {
    title: tr('window.data.fillMissingValues'),
    help: tr('window.data.giveEachBlank'),
    fields: [
      column,
      {
        key: 'similar',
        label: tr('window.data.similarRowsSame'),
        kind: 'columns',
        otherwise: tr('window.data.useAllRows'),
      },
    ],
  },
  seats: {
    title: tr('window.data.seatsFromPast'),
    help: tr('window.data.whereCapacityNot'),
    only: 'schools',
    fields: [
      { key: 'highestOf', label: tr('window.data.enrolments'), kind: 'columns' },
      { key: 'floor', label: tr('window.data.least'), kind: 'whole', otherwise: tr('window.data.noFloor') },
      { ...as, otherwise: 'seats' },
    ],
  },
};
