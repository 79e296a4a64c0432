import { FILE_NAME, ROW_NUMBER, type Role, type TableName } from '@shared/market/input/data-spec';
import type { Options } from '../components/selection';

export const TABLE_HINTS: Record<TableName, string> = {
  students: 'One row a student.',
  schools: 'One row a school or programme, with its seats.',
  choices: 'The schools that each student listed, in order.',
  priorities: 'How each school ranks students.',
  pairs: 'Facts about a student and a school, such as distance. Only listed pairs are possible.',
  survey: 'How some students ranked schools in a survey, where nothing hung on the answer.',
  areas: 'One row an area, with its centre. Students with no coordinates are placed at the centre of their area.',
  travel: "The distance or time from each area to each school. The students table gives each student's area.",
};

export const ROLE_LABELS: Record<Role, string> = {
  student: 'Student id',
  school: 'School id',
  name: 'Name',
  assigned: 'Actual school',
  lottery: 'Lottery number (lowest first)',
  segment: 'Segment (grade or track)',
  lat: 'Latitude',
  lon: 'Longitude',
  area: 'Area',
  seats: 'Seats',
  selects: 'May select students',
  rank: 'Rank (1 is best)',
  score: 'Or a score (highest is best)',
  fee: 'Fee offered (? if not recorded)',
  admitted: 'Admitted here (yes or no)',
  priority: 'Priority (highest first)',
  order: 'Order (1 goes first)',
  distance: 'Distance in km',
};

export function plainOptions(values: string[]): Options {
  return values.map((value) => [value, value]);
}

export function columnOptions(names: string[]): Options {
  return [...plainOptions(names), [ROW_NUMBER, 'Row number'], [FILE_NAME, 'File name']];
}

/** How to write a setting in a study is no help beside the button that sets it. */
export function withoutStudyHint(text: string): string {
  return text.replace(/ \(in (a study|the step), .*?\)(?=\.)/, '');
}
