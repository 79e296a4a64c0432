import type { Plan } from '../analyses/plan';
import { ANALYSES } from '../analyses/registry';
import { selectStudents } from '../market/formula/terms';
import type { Market } from '../market/market';
import { within } from '../text/errors';

/** Finds the mistakes that are cheap to find, so that none ends a run after a long estimation. */
export function checkStudy(market: Market, study: Plan): void {
  for (const [name, formula] of Object.entries(study.groups))
    within(`groups.${name}`, () => selectStudents(market, formula));
  for (const { check } of ANALYSES.all) check?.(market, study);
}
