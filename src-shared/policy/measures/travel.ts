import { atOwnSchool } from '../../admission/rules/formulas';
import type { Measure } from './measure';

export const travel: Measure = {
  name: 'travel',
  label: 'Distance to school, km',
  kind: 'mean',
  digits: 2,
  unit: 'km',
  lowerIsBetter: true,
  table: 'choices',
  subject: () => 'The average journey',
  compared: true,
  remedy: 'Import coordinates, or a distance for each pair.',
  ofStudents: ({ regime, admitted }, { hasDistance }) =>
    hasDistance ? atOwnSchool(regime.market, admitted.matching.school, 'distance') : undefined,
};
