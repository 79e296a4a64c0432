import type { EstimatorGuide } from './model';
import type { EstimatorName } from './model-spec';

const FGH = 'Fack, Grenet and He (2019), "Beyond Truth-Telling", American Economic Review 109(4)';

export const GUIDES: Record<EstimatorName, EstimatorGuide> = {
  recommended: {
    label: 'Let Seatwise choose',
    assumes: 'Whatever the method that it picks from your rules and data assumes. The result says which, and why.',
    method: 'The method is picked from the rules and the data.',
    unavailable: (has) =>
      has.choices || (has.assigned && (has.seats || has.pairs))
        ? undefined
        : "Needs the lists that families submitted, or each student's actual school and the seats.",
  },
  'within-reach': {
    label: 'Learn from the schools within reach',
    assumes:
      'Listed schools are in their true order. Some families list their favourites whatever their chances, some skip ' +
      'hopeless schools, and some add long shots only where a list has room. Families can go elsewhere.',
    method:
      'A rank-ordered logit over the schools that each family may apply to, with an outside option. Chances of admission ' +
      'come from 200 resampled rounds. Kinds of family and classes of taste are latent, fitted together at the mode of the ' +
      'posterior under weak priors, and kept where the Bayesian information criterion supports them. With no lists, a ' +
      `placement is the best of the schools whose cutoffs the family meets. The model is Seatwise's own, and builds on ${FGH}.`,
    unavailable: (has) => GUIDES.recommended.unavailable(has),
  },
  'truth-telling': {
    label: 'Take the lists at face value',
    assumes:
      'Families listed their favourite schools in their true order, and like every unlisted school less. ' +
      'If they skipped schools that they thought out of reach, selective schools will look less wanted than they are.',
    method: `A rank-ordered logit, fitted by maximum likelihood, in which unlisted schools rank last. See ${FGH}.`,
    unavailable: (has) => (has.choices ? undefined : 'Needs the lists that families submitted.'),
  },
  stability: {
    label: 'Learn from the placements',
    assumes:
      'Each student ended up at their favourite among the schools that would have taken them. ' +
      'This holds even if families skipped schools out of reach, but it uses less of the data, so intervals are wider.',
    method:
      "A conditional logit on each placed student's feasible schools: those with a spare seat, or whose cutoff " +
      `the student meets. It is fitted by maximum likelihood. See ${FGH}.`,
    unavailable(has) {
      if (!has.assigned) return "Needs each student's actual school, in the students table.";
      if (has.priorities ? has.seats : has.pairs) return undefined;
      return 'Needs priorities and seats, or a pairs table of the schools that were open to each student.';
    },
  },
  undominated: {
    label: 'Learn from placements and list order',
    assumes:
      'Each student ended up at their favourite among the schools that would have taken them, and the schools that ' +
      'they did list are in their true order. Families may have skipped any school.',
    method:
      "The stability model's moment equalities, with inequalities from the order of each pair of listed schools. " +
      'The estimate minimises the sum of squared studentised violations. Intervals and the test of stability use ' +
      `the minimum resampling of Bugni, Canay and Shi (2017, 2015). See ${FGH}.`,
    unavailable: (has) => GUIDES['truth-telling'].unavailable(has) ?? GUIDES.stability.unavailable(has),
  },
  strategic: {
    label: 'Allow for tactical lists',
    assumes:
      'Unless it is taken to be sincere, each family weighed its chances and submitted the list that served it best, knowing its priorities but not ' +
      'its lottery number. A choice that changes none of its chances says nothing about its tastes.',
    method:
      "Each list's admission chances are estimated by rerunning the round on resampled students. A multinomial probit " +
      'with correlated shocks is then fitted to the preferences for which the submitted list is best, by four Markov ' +
      'chains. See Agarwal and Somaini (2018), "Demand Analysis Using Strategic Reports", Econometrica 86(2).',
    unavailable: (has) =>
      has.choices && has.seats ? undefined : 'Needs the lists that families submitted, and the seats.',
  },
  'paid-seats': {
    label: 'Learn what families would pay',
    assumes:
      'Each family chose the list and the options to pay that were best for it, knowing its exam score and roughly ' +
      'where the cutoffs would fall. Any survey answers are honest.',
    method:
      'Utility is a logit less the extra fee times a sum of student terms. Tastes come from a survey ranking by maximum ' +
      "likelihood, or else from the lists. Each family's best form is found by backward induction, against cutoffs " +
      'that it believes to be normally distributed. The parameters are those at which simulated best forms lead to the ' +
      'same schools and fees, on average, as the observed ones. Standard errors cover both steps. The model is that of ' +
      'Wang and Zhou (2024), "Purchasing Seats in School Choice and Inequality", Quantitative Economics 15(4), ' +
      'who fit it by simulated likelihood instead.',
    unavailable(has) {
      if (!has.choices || !has.fees) return 'Needs lists that say where each family offered to pay.';
      return has.priorities && has.seats ? undefined : 'Needs the seats, and priorities by exam score.';
    },
  },
  'two-sided': {
    label: 'Learn from enrolment alone',
    assumes:
      'No family and school would both rather have each other than what they got. Families and schools each care ' +
      'about something that the other side does not, such as distance and test scores. No lists are needed.',
    method:
      "A two-sided matching model with normal shocks, in which the observed enrolment is stable. Families' and " +
      "schools' coefficients are drawn from their posterior by four Markov chains, and are given as its means, " +
      'standard deviations and central 95% intervals. See He, Sinha and Sun (2024), "Identification and Estimation ' +
      'in Many-to-One Two-Sided Matching Without Transfers", Econometrica 92(3).',
    unavailable: (has) =>
      has.assigned && has.seats ? undefined : "Needs each student's actual school, and the seats.",
  },
  'average-derivative': {
    label: 'Check enrolment without assuming normal shocks',
    assumes:
      'No family and school would both rather have each other than what they got, and each side has a shifter that ' +
      'the other ignores. Unseen tastes may have any distribution, but are unrelated to the terms.',
    method:
      "Each term's coefficients solve the equations that tie the average derivatives of match probabilities in it to " +
      "those in the two sides' shifters, by GMM. The derivatives are density-weighted kernel estimates, after Powell, " +
      'Stock and Stoker (1989), and intervals come from a multiplier bootstrap. See He, Sinha and Sun (2024), ' +
      '"Identification and Estimation in Many-to-One Two-Sided Matching Without Transfers", Econometrica 92(3).',
    unavailable: (has) => GUIDES['two-sided'].unavailable(has),
  },
};
