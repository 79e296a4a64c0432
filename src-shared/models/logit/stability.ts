import { z } from 'zod';
import { CITATIONS } from '../../text/citations';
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
  label: 'Learn from the placements',
  assumes:
    'Each student ended up at their favourite among the schools that would have taken them. ' +
    'This holds even if families skipped schools out of reach, but it uses less of the data, so intervals are wider.',
  method:
    "A conditional logit on each placed student's feasible schools: those with a spare seat, or whose cutoff " +
    `the student meets. It is fitted by maximum likelihood. See ${CITATIONS.fackGrenetHe}.`,
  unavailable(has) {
    if (!has.assigned) return "Needs each student's actual school, in the students table.";
    if (has.priorities ? has.seats : has.pairs) return undefined;
    return 'Needs priorities and seats, or a pairs table of the schools that were open to each student.';
  },
  schema: stabilitySchema,
  advise: ({ has, orderIsTrue }) => ({
    // A pairs table alone may hold distances, and not the schools that were open to each student.
    rank: has.priorities ? 20 : 120,
    reason: orderIsTrue
      ? 'It stays right when families skip schools out of reach, at the cost of wider intervals.'
      : "It does not rely on the lists, which today's rules make tactical. It is only approximate where placements are not stable.",
  }),
  form: (model, { profile }) => logitForm(model, profile, errorsField(model, profile)),
};
