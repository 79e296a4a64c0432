import { CITATIONS } from '../../text/citations';
import { lotteryOf, ownersOf } from '../clearing/order';
import { proposing } from './mechanism';

export const newHaven = proposing({
  name: 'new-haven',
  label: 'New Haven',
  explanation:
    'Each school takes applicants by priority group. ' +
    'Within a group, those who listed the school higher go first, and then the lottery decides.',
  citation: CITATIONS.agarwalSomaini,
  properName: true,
  positionBreaksTies: true,
  honestyIsSafe: false,
  honesty: 'Listing a school higher improves the chance of getting it.',
  arrange(round) {
    // The position comes between priority and the lottery, so it becomes the leading digit of the lottery number.
    const base = 1 + Math.floor((round.ownLottery ?? round.lottery).reduce((a, b) => Math.max(a, b), 0));
    const number = (student: number, at: number): number =>
      (at - round.lists.offsets[student]) * base + lotteryOf(round, student, at);
    return { ...round, ownLottery: Float64Array.from(ownersOf(round.lists), number) };
  },
});
