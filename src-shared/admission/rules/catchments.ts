import { catchmentWarnings } from '../../market/catchments/audit';
import { CATCHMENT } from '../../market/catchments/spec';
import { namesIn, parseFormula } from '../../market/formula/parse';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { Setting } from '../admit';
import { spellOutGroups, type Rules } from '../rules-spec';

/** The keys of rules that hold no formula. */
const NOT_FORMULAS = [
  'mechanism',
  'catchments',
  'name',
  'first',
  'kind',
  'fill',
  'sort',
  'fallback',
  'lottery',
  'lotteryNumbers',
  'lotterySeed',
];

function namesAmong(value: unknown): string[] {
  if (typeof value === 'string') return namesIn(parseFormula(value)).map(({ name }) => name.toLowerCase());
  return Object.entries(value ?? {}).flatMap(([key, inner]) => (NOT_FORMULAS.includes(key) ? [] : namesAmong(inner)));
}

/** The attributes that some rules read, in lower case. */
export function namesReadBy(rules: Rules, groups: Record<string, string>): Set<string> {
  return new Set(namesAmong(spellOutGroups(rules, groups)));
}

export function usesCatchments(rules: Rules, groups: Record<string, string>): boolean {
  return namesReadBy(rules, groups).has(CATCHMENT);
}

export function readsCatchment(formulas: readonly string[]): boolean {
  return namesAmong(formulas).includes(CATCHMENT);
}

/** What the analyst should know about the catchments that some rules have. */
export function catchmentNotes({ market, groups }: Pick<Setting, 'market' | 'groups'>, rules: Rules): Warning[] {
  if (!rules.catchments) return [];
  const message = msg('rules.noRuleUses');
  return [
    ...(usesCatchments(rules, groups) ? [] : [{ code: 'unused-catchments', message }]),
    ...catchmentWarnings(market, rules.catchments),
  ];
}
