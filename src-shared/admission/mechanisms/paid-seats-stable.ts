import { CITATIONS } from '../../text/citations';
import { cumulativeOffers } from '../clearing/cumulative-offers';
import type { Mechanism } from './mechanism';

export const paidSeatsStable: Mechanism = {
  name: 'paid-seats-stable',
  label: 'Paid seats, stable',
  explanation:
    'Normal seats go by priority, and paid seats go to those who offer the highest fee and then by priority. ' +
    'Nothing is final until the end, and a family pays more than the basic fee only if it needs to.',
  citation: CITATIONS.wangZhou,
  honestyIsSafe: true,
  honesty: 'A family loses nothing by ranking schools and fees as it truly sees them.',
  settings: ['paidSeats'],
  run: (round) => cumulativeOffers(round, () => 0),
};
