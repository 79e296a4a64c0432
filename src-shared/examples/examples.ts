import type { ExampleListing } from '../study/api';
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
    title: 'Example city',
    description: '2,400 students and 24 schools that admit by exam. What if low-income students went first?',
    make: () => syntheticCity(),
  },
  {
    id: 'six-schools',
    title: 'Six schools and short lists',
    description: '1,500 students who may list only four schools. Can their lists be taken at face value?',
    make: sixSchoolsExample,
  },
  {
    id: 'shrinking-town',
    title: 'A town with fewer births',
    description:
      'Three rounds of about 1,500 students. Would the model have predicted last year, and how many places will be needed?',
    make: shrinkingTown,
  },
  {
    id: 'tactical-district',
    title: 'A district that rewards tactics',
    description:
      '1,500 students, 13 programmes and lists of three. Who games the rules, and who would gain from a change? It takes a few minutes.',
    make: controlledChoiceExample,
  },
  {
    id: 'paid-city',
    title: 'A city with paid seats',
    description: '2,000 students with three choices and an option to pay. What is a better school worth, and to whom?',
    make: () => paidCity({ hideTicks: true }),
  },
  {
    id: 'mixed-city',
    title: 'Public and private schools',
    description:
      '2,400 students and 30 schools, with no application lists. What does each side want? It takes a few minutes.',
    make: () => mixedCityExample('quick'),
  },
  {
    id: 'mixed-city-full',
    title: 'Public and private schools, full size',
    description: 'The same question for 9,314 students and 117 schools. Estimating it takes several minutes.',
    make: () => mixedCityExample('full'),
  },
];
