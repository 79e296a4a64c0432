import type { DataProfile } from '../../market/data-profile';
import { compileTerm } from '../../market/formula/terms';
import { msg, type Text } from '../../text/message';
import type { ModelInput } from '../estimator';
import type { ModelSpec } from '../keys';
import type { Wanted } from '../model';

export const REORDERED = msg('models.underTodaysRules');

export function lacksChoices(has: DataProfile['has']): Text | undefined {
  return has.choices || (has.assigned && (has.seats || has.pairs)) ? undefined : msg('models.needsListsFamilies');
}

/** What one of the papers' methods takes from `recommended`. With an outside option it needs a constant, and adds none unasked. */
export function handedOn({ market, model }: ModelInput<Wanted>, outsideOption = true): Omit<ModelSpec, 'estimator'> {
  const { name, student, reference, dryRun, farHomes = 'ignore' } = model;
  const levelled = !outsideOption || student.some((term) => term.trim() === '1' || compileTerm(market, term).constants);
  return { name, student: levelled ? student : [...student, '1'], reference, dryRun, farHomes };
}
