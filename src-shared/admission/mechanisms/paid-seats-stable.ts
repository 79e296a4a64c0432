import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { cumulativeOffers } from '../clearing/cumulative-offers';
import type { Mechanism } from './mechanism';

export const paidSeatsStable: Mechanism = {
  name: 'paid-seats-stable',
  label: msg('mechanisms.paidSeatsStable'),
  explanation: msg('mechanisms.normalSeatsGo'),
  citation: CITATIONS.wangZhou,
  honestyIsSafe: true,
  honesty: msg('mechanisms.familyLosesNothing'),
  settings: ['paidSeats'],
  run: (round) => cumulativeOffers(round, () => 0),
};
