import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { lotteryOf, ownersOf } from '../clearing/order';
import { proposing } from './mechanism';

export const newHaven = proposing({
  name: 'new-haven',
  label: msg('mechanisms.newHaven'),
  explanation: msg('mechanisms.eachSchoolTakesApplicants'),
  citation: CITATIONS.agarwalSomaini,
  properName: true,
  positionBreaksTies: true,
  honestyIsSafe: false,
  honesty: msg('mechanisms.listingSchoolHigher'),
  arrange(round) {
    // The position comes between priority and the lottery, so it becomes the leading digit of the lottery number.
    const base = 1 + Math.floor((round.ownLottery ?? round.lottery).reduce((a, b) => Math.max(a, b), 0));
    const number = (student: number, at: number): number =>
      (at - round.lists.offsets[student]) * base + lotteryOf(round, student, at);
    return { ...round, ownLottery: Float64Array.from(ownersOf(round.lists), number) };
  },
});
