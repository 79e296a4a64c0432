import { admissionUnder, type Setting } from '@shared/admission/admit';
import { countCondition } from '@shared/admission/rules/count';
import type { Rules } from '@shared/admission/rules-spec';
import { Explainer } from '@shared/analyses/replay/explain';
import { replay, type Replay } from '@shared/analyses/replay/replay';
import type { Explanation } from '@shared/analyses/replay/result';
import type { Market } from '@shared/market/market';
import type { Progress } from '@shared/models/model';
import type { ArgsOf } from '@shared/study/api';
import type { ConditionCount } from '@shared/study/api/rules-api';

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
