import { admissionUnder, type Setting } from '../../admission/admit';
import { applicationTo } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import type { Rules } from '../../admission/rules-spec';
import { UNPLACED, type Lists } from '../../market/market';
import { intervalOf } from '../../numerics/summary';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import type { ChancesSummary } from './result';

/** Each student's chance of each school that the rules count as on their list. */
export interface Chances {
  lists: Lists;
  values: Float64Array;
}

const FIFTHS = 5;

/** Reruns the round under many fresh lotteries, leaving any imported numbers aside. */
export function simulateChances(
  setting: Setting,
  rules: Rules,
  lotteries: number,
  progress: Progress,
): { summary: ChancesSummary; chances: Chances } {
  const submitted = listsOf(setting.market);
  const admit = admissionUnder(
    setting,
    rules.lotteryNumbers === 'by-id' ? rules : { ...rules, lotteryNumbers: 'seeded' },
  );
  const first = admit({ lists: submitted, draw: 0 });
  const { lists } = first.round;
  const wins = new Float64Array(lists.schools.length);
  const varies = new Uint8Array(first.matching.school.length);
  const [placed, firstChoice] = [new Float64Array(lotteries), new Float64Array(lotteries)];
  const hasList = (student: number): boolean => submitted.offsets[student] < submitted.offsets[student + 1];

  for (let draw = 0; draw < lotteries; draw++) {
    progress(draw / lotteries, msg('replay.drawingLotteries'));
    (draw === 0 ? first : admit({ lists: submitted, draw })).matching.school.forEach((school, student) => {
      if (school !== first.matching.school[student]) varies[student] = 1;
      if (school !== UNPLACED) placed[draw]++;
      const at = applicationTo(lists, student, school);
      if (at >= 0) wins[at]++;
      if (at === lists.offsets[student] && hasList(student)) firstChoice[draw]++;
    });
  }

  const byChance = Array<number>(FIFTHS + 2).fill(0);
  varies.forEach((_, student) => {
    const won = hasList(student) ? wins[lists.offsets[student]] : 0;
    byChance[won === lotteries ? FIFTHS + 1 : Math.ceil((FIFTHS * won) / lotteries)]++;
  });
  const certain = varies.filter((differs) => !differs).length;
  return {
    summary: { lotteries, placed: intervalOf(placed), firstChoice: intervalOf(firstChoice), certain, byChance },
    chances: {
      lists: { offsets: lists.offsets, schools: lists.schools.slice() },
      values: wins.map((won) => won / lotteries),
    },
  };
}
