import { msg, type Text } from '../text/message';
import type { Rules } from './rules-spec';

export const RULE_NAMES: Record<keyof Rules, Text> = {
  mechanism: msg('admission.theMechanism'),
  listLimit: msg('admission.limitLists'),
  bands: msg('admission.bands2'),
  orderBy: msg('admission.orderQueue'),
  schoolSorts: msg('admission.rulesListOrder'),
  paidSeats: msg('admission.paidSeats'),
  catchments: msg('admission.catchments'),
  priorities: msg('admission.priorityRules'),
  eligibility: msg('admission.eligibilityRules'),
  minimumScores: msg('admission.minimumScores'),
  reserves: msg('admission.reserves'),
  caps: msg('admission.caps'),
  sharedCapacity: msg('admission.sharedCapacity'),
  siblings: msg('admission.ruleSiblings'),
  currentSchool: msg('admission.guaranteedSeats'),
  fallback: msg('admission.ruleStudentsWithout'),
  lottery: msg('admission.lottery'),
  lotteryNumbers: msg('admission.lotteryNumbers'),
  lotterySeed: msg('admission.seedLottery'),
  lotteries: msg('admission.lotteriesDraw'),
  resamples: msg('admission.resampledRounds'),
};
