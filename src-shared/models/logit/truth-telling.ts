import { z } from 'zod';
import { listsOf } from '../../admission/clearing/prepare-round';
import { menusOf } from '../../admission/rules/menus';
import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { listLengthsOf } from '../common/list-lengths';
import type { LogitKind } from './estimator';
import { fullLists } from './full-lists';
import { errorsField, logitForm, logitModel, type Logit } from './model';
import { rankedLists } from './ranked-lists';
import { truthTellingSchema } from './spec';

const kind: LogitKind = {
  fromLists: true,
  observe: ({ market, model, rules }, secondStep) =>
    rankedLists(market, secondStep ? 'auto' : model.outsideOption === true, rules),
  // Every draw agrees with the submitted list. Only a limit or a rule of eligibility can hide more that beat going elsewhere.
  lister: (market, { rules, model }, secondStep) =>
    secondStep || (model.outsideOption === true && menusOf(market, rules)) ? fullLists(market) : () => listsOf(market),
  amend({ market, rules, model }, state, plain) {
    const source = plain();
    if (!state.secondStep) return { ...source, blindToLimit: model.outsideOption === true };
    const { full, unstated, limit } = listLengthsOf(market, listsOf(market), rules);
    // The model takes those at today's limit to have listed their favourites, so they go on doing so.
    const ignoresLimit = full > 0 ? new Uint8Array(market.students.ids.length).fill(1) : undefined;
    return {
      ...source,
      impliedLimit: unstated ? limit : undefined,
      draw: (index) => ({ ...source.draw(index), ignoresLimit, sincere: ignoresLimit }),
    };
  },
};

export const truthTelling: Logit<z.infer<typeof truthTellingSchema>> = {
  ...logitModel(kind, ['hausman']),
  name: 'truth-telling',
  label: msg('logit.takeListsFace'),
  assumes: msg('logit.familiesListedTheir'),
  method: msg('logit.rankOrderedLogit', { fackGrenetHe: CITATIONS.fackGrenetHe }),
  unavailable: (has) => (has.choices ? undefined : msg('logit.needsListsFamilies')),
  schema: truthTellingSchema,
  advise({ rules, has, risk, orderIsTrue }) {
    const tested =
      has.assigned && has.priorities ? msg('logit.seatwiseTestsYou') : msg('logit.actualSchoolsPriorities');
    if (risk)
      return {
        rank: orderIsTrue ? 40 : 25,
        reason: msg('logit.underTodaysRules', { risk, tested }),
      };
    const safe = rules ? msg('logit.todaysRulesMake') : msg('logit.ifYourRules');
    return {
      rank: 10,
      reason: msg('logit.listsCanSay', { safe, tested }),
    };
  },
  form: (model, { profile }) => logitForm(model, profile, errorsField(model, profile)),
};
