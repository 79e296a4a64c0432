import { CITATIONS } from '../../text/citations';
import { cumulativeOffers } from '../clearing/cumulative-offers';
import { bandOf } from '../clearing/tiers';
import type { Mechanism } from './mechanism';

export const paidSeatsParallel: Mechanism = {
  name: 'paid-seats-parallel',
  label: 'Paid seats, parallel',
  explanation:
    'Each choice is tried at the basic fee, and then at the higher fee if the family ticked the option to pay. ' +
    'Lists are cut into bands, and the placements of one band are final before the next starts.',
  citation: CITATIONS.wangZhou,
  refuses({ currentSchool, paidSeats }) {
    if (currentSchool)
      return ['currentSchool', 'may give away a seat for good before its guaranteed student asks for it'];
    return paidSeats?.payAfter === undefined
      ? undefined
      : ['paidSeats', 'tries the higher fee straight after the basic one, so it has no "payAfter"'];
  },
  honestyIsSafe: false,
  honesty: 'A family can gain by reordering its list or by changing its ticks.',
  settings: ['bands', 'paidSeats'],
  run: (round, { bands }) => cumulativeOffers(round, (position) => bandOf(position, bands ?? [1])),
};
