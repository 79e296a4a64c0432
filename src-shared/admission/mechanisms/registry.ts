import type { Matching, Mechanism, Round } from '../clearing/round';
import type { MechanismName, Rules } from '../rules-spec';
import { cambridge } from './cambridge';
import { deferredAcceptance } from './deferred-acceptance';
import { firstPreferenceFirst } from './first-preference-first';
import { immediateAcceptance } from './immediate-acceptance';
import { newHaven } from './new-haven';
import { paidSeatsParallel } from './paid-seats-parallel';
import { paidSeatsStable } from './paid-seats-stable';
import { panLondon } from './pan-london';
import { parallel } from './parallel';
import { schoolProposing } from './school-proposing';
import { serialDictatorship } from './serial-dictatorship';
import { topTradingCycles } from './top-trading-cycles';

export const MECHANISMS: Record<MechanismName, Mechanism> = {
  'deferred-acceptance': deferredAcceptance,
  'school-proposing': schoolProposing,
  'immediate-acceptance': immediateAcceptance,
  'serial-dictatorship': serialDictatorship,
  'first-preference-first': firstPreferenceFirst,
  parallel,
  'pan-london': panLondon,
  'new-haven': newHaven,
  cambridge,
  'top-trading-cycles': topTradingCycles,
  'paid-seats-stable': paidSeatsStable,
  'paid-seats-parallel': paidSeatsParallel,
};

export function runMechanism(round: Round, rules: Rules): Matching {
  return MECHANISMS[rules.mechanism].run(round, rules);
}

/** The round as the mechanism's schools sort it. */
export function arranged(round: Round, rules: Rules): Round {
  return MECHANISMS[rules.mechanism].arrange?.(round, rules) ?? round;
}

/** Whether a student is admitted exactly where their standing, given their list, beats a cutoff (AS B.1). */
export function hasCutoffs({ mechanism }: Pick<Rules, 'mechanism'>): boolean {
  return MECHANISMS[mechanism].arrange !== undefined || mechanism === 'school-proposing';
}

/** The rules that only some mechanisms read. */
export const MECHANISM_SETTINGS = [...new Set(Object.values(MECHANISMS).flatMap(({ settings }) => settings ?? []))];

export function reads(rules: Pick<Rules, 'mechanism'>, setting: keyof Rules): boolean {
  return MECHANISMS[rules.mechanism].settings?.includes(setting) ?? false;
}

/** Whether a school's view of an application depends on where the family put it. */
export function rewardsReordering({ mechanism }: Pick<Rules, 'mechanism'>): boolean {
  return !MECHANISMS[mechanism].honestyIsSafe && MECHANISMS[mechanism].arrange !== undefined;
}

/** Whether families must say, as they apply, where they would pay. */
export function sellsSeats(rules: Rules): boolean {
  return reads(rules, 'paidSeats') && !!rules.paidSeats && rules.paidSeats.payAfter === undefined;
}

/** Why a family might gain by not listing schools in its true order, if it might. */
export function honestyRisk(rules: Rules): string | undefined {
  const mechanism = MECHANISMS[rules.mechanism];
  if (!mechanism.honestyIsSafe) return mechanism.honesty;
  if (rules.listLimit) return 'With a limit on lists, a family can gain by leaving out long shots.';
  if (rules.siblings) return 'Siblings who apply together can gain by changing the schools that their lists share.';
  if (sellsSeats(rules)) {
    return 'A family that would rather have its next school free than pay here cannot say so, and has to guess.';
  }
  return undefined;
}

export function honestyIsSafe(rules: Rules): boolean {
  return honestyRisk(rules) === undefined;
}
