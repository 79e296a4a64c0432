import type { DataProfile } from '../../market/data-profile';
import { compileTerm } from '../../market/formula/terms';
import type { ModelInput } from '../estimator';
import type { ModelSpec } from '../keys';
import type { Wanted } from '../model';

export const REORDERED =
  "Under today's rules a family can gain by reordering its list, which this method assumes that nobody does.";

export function lacksChoices(has: DataProfile['has']): string | undefined {
  return has.choices || (has.assigned && (has.seats || has.pairs))
    ? undefined
    : "Needs the lists that families submitted, or each student's actual school and the seats.";
}

/** What one of the papers' methods takes from `recommended`. With an outside option it needs a constant, and adds none unasked. */
export function handedOn({ market, model }: ModelInput<Wanted>, outsideOption = true): Omit<ModelSpec, 'estimator'> {
  const { name, student, reference, dryRun, farHomes = 'ignore' } = model;
  const levelled = !outsideOption || student.some((term) => term.trim() === '1' || compileTerm(market, term).constants);
  return { name, student: levelled ? student : [...student, '1'], reference, dryRun, farHomes };
}
