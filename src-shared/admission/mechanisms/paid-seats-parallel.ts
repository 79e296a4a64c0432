import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { cumulativeOffers } from '../clearing/cumulative-offers';
import { bandOf } from '../clearing/tiers';
import type { Mechanism } from './mechanism';

export const paidSeatsParallel: Mechanism = {
  name: 'paid-seats-parallel',
  label: msg('mechanisms.paidSeatsParallel'),
  explanation: msg('mechanisms.eachChoiceTried'),
  citation: CITATIONS.wangZhou,
  refuses({ currentSchool, paidSeats }) {
    if (currentSchool) return ['currentSchool', msg('mechanisms.mayGiveAway')];
    return paidSeats?.payAfter === undefined ? undefined : ['paidSeats', msg('mechanisms.triesHigherFee')];
  },
  honestyIsSafe: false,
  honesty: msg('mechanisms.familyCanGainReordering'),
  settings: ['bands', 'paidSeats'],
  run: (round, { bands }) => cumulativeOffers(round, (position) => bandOf(position, bands ?? [1])),
};
