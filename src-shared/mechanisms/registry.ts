import type { MechanismName, Rules } from '../contract/rules-spec';
import { deferredAcceptance } from './deferred-acceptance';
import { immediateAcceptance } from './immediate-acceptance';
import type { Matching, Mechanism, Round } from './round';

export const MECHANISMS: Record<MechanismName, Mechanism> = {
  'deferred-acceptance': deferredAcceptance,
  'immediate-acceptance': immediateAcceptance,
};

export function runMechanism(round: Round, rules: Rules): Matching {
  return MECHANISMS[rules.mechanism].run(round, rules);
}

/** A limit on lists rewards leaving out long shots under any mechanism. */
export function honestyIsSafe(rules: Rules): boolean {
  return MECHANISMS[rules.mechanism].honestyIsSafe && !rules.listLimit;
}
