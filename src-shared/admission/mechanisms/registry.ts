import { Registry } from '../../settings/registry';
import { msg, type Text } from '../../text/message';
import type { Matching, Round } from '../clearing/round';
import type { Rules } from '../rules-spec';
import { cambridge } from './cambridge';
import { deferredAcceptance } from './deferred-acceptance';
import { firstPreferenceFirst } from './first-preference-first';
import { immediateAcceptance } from './immediate-acceptance';
import type { Mechanism } from './mechanism';
import { newHaven } from './new-haven';
import { paidSeatsParallel } from './paid-seats-parallel';
import { paidSeatsStable } from './paid-seats-stable';
import { panLondon } from './pan-london';
import { parallel } from './parallel';
import { schoolProposing } from './school-proposing';
import { serialDictatorship } from './serial-dictatorship';
import { topTradingCycles } from './top-trading-cycles';

export const MECHANISMS = new Registry<Mechanism>([
  deferredAcceptance,
  schoolProposing,
  immediateAcceptance,
  serialDictatorship,
  firstPreferenceFirst,
  parallel,
  panLondon,
  newHaven,
  cambridge,
  topTradingCycles,
  paidSeatsStable,
  paidSeatsParallel,
]);

/** What is assumed where a study has no rules, and what other rules are compared with. */
export const PLAIN_RULES: Rules = { mechanism: deferredAcceptance.name };

export function mechanismOf({ mechanism }: Pick<Rules, 'mechanism'>): Mechanism {
  return MECHANISMS.named(mechanism);
}

export function runMechanism(round: Round, rules: Rules): Matching {
  return mechanismOf(rules).run(round, rules);
}

/** The round as the mechanism's schools sort it. */
export function arranged(round: Round, rules: Rules): Round {
  return mechanismOf(rules).arrange?.(round, rules) ?? round;
}

/** Whether a student is admitted exactly where their standing, given their list, beats a cutoff (AS B.1). */
export function hasCutoffs(rules: Pick<Rules, 'mechanism'>): boolean {
  const { arrange, oneCutoff } = mechanismOf(rules);
  return !!(arrange || oneCutoff);
}

/** The rules that only some mechanisms read. */
export function mechanismSettings(): (keyof Rules)[] {
  return [...new Set(MECHANISMS.all.flatMap(({ settings }) => settings ?? []))];
}

export function reads(rules: Pick<Rules, 'mechanism'>, setting: keyof Rules): boolean {
  return mechanismOf(rules).settings?.includes(setting) ?? false;
}

export function needsBands(rules: Rules): boolean {
  return mechanismOf(rules).needsBands?.(rules) ?? reads(rules, 'bands');
}

/** Whether all students stand in one queue, so that schools' own priorities play no part. */
export function hasQueue(rules: Pick<Rules, 'mechanism'>): boolean {
  return reads(rules, 'orderBy');
}

/** Whether a school's view of an application depends on where the family put it. */
export function rewardsReordering(rules: Pick<Rules, 'mechanism'>): boolean {
  const { honestyIsSafe: safe, arrange } = mechanismOf(rules);
  return !safe && arrange !== undefined;
}

/** Whether families must say, as they apply, where they would pay. */
export function sellsSeats(rules: Rules): boolean {
  return reads(rules, 'paidSeats') && !!rules.paidSeats && rules.paidSeats.payAfter === undefined;
}

/** Why a family might gain by not listing schools in its true order, if it might. */
export function honestyRisk(rules: Rules): Text | undefined {
  const mechanism = mechanismOf(rules);
  if (!mechanism.honestyIsSafe) return mechanism.honesty;
  if (rules.listLimit) return msg('mechanisms.limitListsFamily');
  if (rules.siblings) return msg('mechanisms.siblingsWhoApply');
  if (sellsSeats(rules)) {
    return msg('mechanisms.familyWouldRather');
  }
  return undefined;
}

export function honestyIsSafe(rules: Rules): boolean {
  return honestyRisk(rules) === undefined;
}

/** A paragraph for the report's methods. */
export function mechanismMethod(name: string): Text {
  const { label, explanation, citation } = MECHANISMS.named(name);
  return msg('mechanisms.see', { label, explanation, citation });
}
