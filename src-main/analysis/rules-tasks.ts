import { Explainer } from '@shared/audit/explain';
import { replay, type Replay } from '@shared/audit/replay';
import type { ArgsOf } from '@shared/contract/api';
import type { Explanation } from '@shared/contract/replay-result';
import type { ConditionCount } from '@shared/contract/rules-api';
import type { Rules } from '@shared/contract/rules-spec';
import type { Progress } from '@shared/estimation/estimator';
import type { Market } from '@shared/market/market';
import { admissionUnder, type Setting } from '@shared/mechanisms/admission';
import { countCondition } from '@shared/rules/count';

export interface RulesInput extends Omit<Setting, 'market'> {
  rules: Rules;
}

/** An analyst looks up one student after another, and a country's round takes seconds to rerun. */
const explainers = new WeakMap<Market, { input: string; explainer: Explainer }>();

export const rulesTasks = {
  checkRules: (market: Market, { rules, ...setting }: RulesInput): void =>
    void admissionUnder({ market, ...setting }, rules),

  countCondition: (market: Market, { formula, side }: ArgsOf<'conditions.count'>): ConditionCount | undefined =>
    countCondition(market, formula, side),

  replay: (market: Market, { rules, ...setting }: RulesInput, progress: Progress): Replay =>
    replay({ market, ...setting }, rules, progress),

  explain(
    market: Market,
    { student, chances, ...input }: RulesInput & { student: number; chances?: Float64Array },
  ): Explanation {
    let kept = explainers.get(market);
    if (kept?.input !== JSON.stringify(input)) {
      kept = { input: JSON.stringify(input), explainer: new Explainer({ market, ...input }, input.rules) };
      explainers.set(market, kept);
    }
    return kept.explainer.explain(student, chances);
  },
};
