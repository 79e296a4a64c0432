import { admissionUnder } from '@shared/admission/admit';
import { countCondition, type ConditionCount } from '@shared/admission/rules/count';
import { checkIdentification } from '@shared/analyses/fit/identification';
import { checkFit } from '@shared/analyses/fit/input';
import type { Plan } from '@shared/analyses/plan';
import { ANALYSES } from '@shared/analyses/registry';
import type { RulesInput } from '@shared/analyses/replay';
import { Explainer } from '@shared/analyses/replay/explain';
import type { Explanation } from '@shared/analyses/replay/result';
import { selectStudents } from '@shared/market/formula/terms';
import type { Market } from '@shared/market/market';
import type { ArgsOf } from '@shared/study/api';
import { checkStudy } from '@shared/study/check-study';

/** An analyst looks up one student after another, and a country's round takes seconds to rerun. */
const explainers = new WeakMap<Market, { input: string; explainer: Explainer }>();

/** What the window asks of the data, beside the analyses. */
export const checkTasks = {
  checkStudy,
  checkAnalysis: (market: Market, { kind, study }: { kind: string; study: Plan }): void =>
    ANALYSES.named(kind).check?.(market, study),
  checkFit,
  checkIdentification,
  countGroup: (market: Market, formula: string): number => selectStudents(market, formula).reduce((n, x) => n + x, 0),

  checkRules: (market: Market, { rules, ...setting }: RulesInput): void =>
    void admissionUnder({ market, ...setting }, rules),

  countCondition: (market: Market, { formula, side }: ArgsOf<'conditions.count'>): ConditionCount | undefined =>
    countCondition(market, formula, side),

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
