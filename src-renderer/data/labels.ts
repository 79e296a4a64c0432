import { FILE_NAME, ROW_NUMBER, type Role, type TableName } from '@shared/market/input/data-spec';
import type { Options } from '../components/selection';
import { tr } from '../host/words';

export const TABLE_HINTS: Record<TableName, string> = {
  students: tr('window.data.oneRowStudent'),
  schools: tr('window.data.oneRowSchool'),
  choices: tr('window.data.schoolsEachStudent'),
  priorities: tr('window.data.howEachSchool'),
  pairs: tr('window.data.factsAboutStudent'),
  survey: tr('window.data.howSomeStudents'),
  areas: tr('window.data.oneRowArea'),
  travel: tr('window.data.distanceTimeFrom'),
};

export const ROLE_LABELS: Record<Role, string> = {
  student: tr('window.data.studentId'),
  school: tr('window.data.schoolId'),
  name: tr('window.data.name'),
  assigned: tr('window.data.actualSchool'),
  lottery: tr('window.data.lotteryNumberLowest'),
  segment: tr('window.data.segmentGradeTrack'),
  lat: tr('window.data.latitude'),
  lon: tr('window.data.longitude'),
  area: tr('window.data.area'),
  seats: tr('window.data.seats'),
  selects: tr('window.data.maySelectStudents'),
  rank: tr('window.data.rankBest'),
  score: tr('window.data.scoreHighestBest'),
  fee: tr('window.data.feeOfferedIf'),
  admitted: tr('window.data.admittedHereYes'),
  priority: tr('window.data.priorityHighestFirst'),
  order: tr('window.data.orderGoesFirst'),
  distance: tr('window.data.distanceKm'),
};

export function plainOptions(values: string[]): Options {
  return values.map((value) => [value, value]);
}

export function columnOptions(names: string[]): Options {
  return [...plainOptions(names), [ROW_NUMBER, tr('window.data.rowNumber')], [FILE_NAME, tr('window.data.fileName')]];
}
