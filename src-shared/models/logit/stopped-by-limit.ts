import { UNPLACED } from '../../market/market';
import { listLengthsOf } from '../common/list-lengths';
import type { ModelInput } from '../estimator';

const FEW = 0.01;

/**
 * Whether today's limit on lists may have cost families a place. A model of placements assumes that it cost none, and
 * so cannot say what raising it would do.
 */
export function stoppedByLimit({ market, rules }: Pick<ModelInput, 'market' | 'rules'>): boolean {
  const { lists, students } = market;
  if (!lists || !students.assigned) return true;
  const { limit } = listLengthsOf(market, lists, rules);
  const failed = students.assigned.filter((school, student) => {
    const own = lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1]);
    return own.length >= limit && (school === UNPLACED || !own.includes(school));
  });
  return failed.length >= FEW * students.ids.length;
}
