import type { ExampleListing } from '../study/api';
import { msg } from '../text/message';
import { syntheticCity } from './city';
import type { Example } from './example';
import { mixedCityExample } from './mixed-city';
import { paidCity } from './paid-city';
import { shrinkingTown } from './shrinking-town';
import { sixSchoolsExample } from './six-schools';
import { controlledChoiceExample } from './strategic-examples';

/** The projects that the welcome screen offers. */
export const EXAMPLES: (ExampleListing & { make(): Example })[] = [
  {
    id: 'city',
    title: msg('examples.exampleCity'),
    description: msg('examples.studentsSchoolsAdmit'),
    make: () => syntheticCity(),
  },
  {
    id: 'six-schools',
    title: msg('examples.sixSchoolsShort'),
    description: msg('examples.studentsWhoMay'),
    make: sixSchoolsExample,
  },
  {
    id: 'shrinking-town',
    title: msg('examples.townFewerBirths'),
    description: msg('examples.threeRoundsAbout'),
    make: shrinkingTown,
  },
  {
    id: 'tactical-district',
    title: msg('examples.districtRewardsTactics'),
    description: msg('examples.studentsProgrammesLists'),
    make: controlledChoiceExample,
  },
  {
    id: 'paid-city',
    title: msg('examples.cityPaidSeats'),
    description: msg('examples.studentsThreeChoices'),
    make: () => paidCity({ hideTicks: true }),
  },
  {
    id: 'mixed-city',
    title: msg('examples.publicPrivateSchools'),
    description: msg('examples.studentsSchoolsNo'),
    make: () => mixedCityExample('quick'),
  },
  {
    id: 'mixed-city-full',
    title: msg('examples.publicPrivateSchoolsFull'),
    description: msg('examples.sameQuestionStudents'),
    make: () => mixedCityExample('full'),
  },
];
