import type { Rules } from './rules-spec';

export const RULE_NAMES: Record<keyof Rules, string> = {
  mechanism: 'mechanism',
  listLimit: 'limit on lists',
  bands: 'bands',
  orderBy: 'order of the queue',
  schoolSorts: 'rules on list order',
  paidSeats: 'paid seats',
  priorities: 'priority rules',
  eligibility: 'eligibility rules',
  minimumScores: 'minimum scores',
  reserves: 'reserves',
  caps: 'caps',
  sharedCapacity: 'shared capacity',
  siblings: 'rule on siblings',
  currentSchool: 'guaranteed seats',
  fallback: 'rule for students without a place',
  lottery: 'lottery',
  lotteryNumbers: 'lottery numbers',
  lotteries: 'lotteries to draw',
  resamples: 'resampled rounds',
};
