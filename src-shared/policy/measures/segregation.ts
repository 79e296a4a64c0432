import { msg } from '../../text/message';
import type { Measure } from './measure';

const total = (counts: Int32Array): number => counts.reduce((sum, count) => sum + count, 0);
const remedy = msg('measures.chooseGroupHolds');

/** The share of the group who would have to change school for every school to have the same mix. */
export const dissimilarity: Measure = {
  name: 'dissimilarity',
  label: msg('measures.segregationDissimilarity'),
  kind: 'mean',
  lowerIsBetter: true,
  table: 'mix',
  subject: (group) => msg('measures.segregation', { group }),
  compared: true,
  remedy,
  ofIntake({ group, all }) {
    const [members, others] = [total(group), total(all) - total(group)];
    return group.reduce(
      (sum, count, school) => sum + Math.abs(count / members - (all[school] - count) / others) / 2,
      0,
    );
  },
};

/** The share of a member's school who are not members. */
export const exposure: Measure = {
  name: 'exposure',
  label: msg('measures.schoolmatesFromOutside'),
  kind: 'mean',
  table: 'mix',
  remedy,
  ofIntake({ group, all }) {
    const met = group.reduce((sum, count, school) => (count > 0 ? sum + count * (1 - count / all[school]) : sum), 0);
    return total(group) < total(all) ? met / total(group) : NaN;
  },
};
