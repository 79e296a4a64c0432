import { z } from 'zod';
import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import type { LogitKind } from './estimator';
import { feasibleSets } from './feasible-sets';
import { fullLists } from './full-lists';
import { errorsField, logitForm, logitModel, type Logit } from './model';
import { stabilitySchema } from './spec';
import { stoppedByLimit } from './stopped-by-limit';

const kind: LogitKind = {
  observe: ({ market, rules }, secondStep) => feasibleSets(market, rules, secondStep),
  lister: fullLists,
  blindToLimit: stoppedByLimit,
};

export const stability: Logit<z.infer<typeof stabilitySchema>> = {
  ...logitModel(kind, ['hausman', 'stability']),
  name: 'stability',
  label: msg('logit.learnFromPlacements'),
  assumes: msg('logit.eachStudentEnded'),
  method: msg('logit.conditionalLogitEach', { fackGrenetHe: CITATIONS.fackGrenetHe }),
  unavailable(has) {
    if (!has.assigned) return msg('logit.needsEachStudents');
    if (has.priorities ? has.seats : has.pairs) return undefined;
    return msg('logit.needsPrioritiesSeats');
  },
  schema: stabilitySchema,
  advise: ({ has, orderIsTrue }) => ({
    // A pairs table alone may hold distances, and not the schools that were open to each student.
    rank: has.priorities ? 20 : 120,
    reason: orderIsTrue ? msg('logit.staysRightWhen') : msg('logit.doesNotRely'),
  }),
  form: (model, { profile }) => logitForm(model, profile, errorsField(model, profile)),
};
