import { cumulativeOffers } from '../clearing/cumulative-offers';
import type { Mechanism } from '../clearing/round';
import { bandOf } from '../clearing/tiers';

export const paidSeatsParallel: Mechanism = {
  label: 'Paid seats, parallel',
  explanation:
    'Each choice is tried at the basic fee, and then at the higher fee if the family ticked the option to pay. ' +
    'Lists are cut into bands, and the placements of one band are final before the next starts.',
  honestyIsSafe: false,
  honesty: 'A family can gain by reordering its list or by changing its ticks.',
  settings: ['bands', 'paidSeats'],
  run: (round, { bands }) => cumulativeOffers(round, (position) => bandOf(position, bands ?? [1])),
};
