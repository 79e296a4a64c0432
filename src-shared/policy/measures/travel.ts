import { atOwnSchool } from '../../admission/rules/formulas';
import { msg } from '../../text/message';
import type { Measure } from './measure';

export const travel: Measure = {
  name: 'travel',
  label: msg('measures.distanceSchoolKm'),
  kind: 'mean',
  digits: 2,
  unit: 'km',
  lowerIsBetter: true,
  table: 'choices',
  subject: () => msg('measures.averageJourney'),
  compared: true,
  remedy: msg('measures.importCoordinatesDistance'),
  ofStudents: ({ regime, admitted }, { hasDistance }) =>
    hasDistance ? atOwnSchool(regime.market, admitted.matching.school, 'distance') : undefined,
};
