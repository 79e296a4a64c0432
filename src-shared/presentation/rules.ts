import type { Rules } from '../contract/rules-spec';
import { MECHANISMS } from '../mechanisms/registry';
import { plural } from './format';

/** Rules, or a scenario's changes to them, as short phrases. */
export function describeRules({ mechanism, listLimit }: Partial<Rules>): string[] {
  const limit = listLimit ? `lists of at most ${plural(listLimit, 'school')}` : 'lists of any length';
  return [
    ...(mechanism ? [MECHANISMS[mechanism].label.toLowerCase()] : []),
    ...(listLimit === undefined ? [] : [limit]),
  ];
}
