import type { ExampleListing } from '../contract/api';
import { syntheticCity } from './city';
import type { Example } from './example';

/** The projects that the welcome screen offers. */
export const EXAMPLES: (ExampleListing & { make(): Example })[] = [
  {
    id: 'city',
    title: 'Example city',
    description: '2,400 students and 24 schools that admit by exam. What if low-income students went first?',
    make: () => syntheticCity(),
  },
];
