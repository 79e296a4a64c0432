import { z } from 'zod';
import { seatsOf } from '../../admission/clearing/prepare-round';
import { usesCatchments } from '../../admission/rules/catchments';
import { paragraph, underHeading, type Block } from '../../document/blocks';
import { districtingOf, schoolsAfter, tallyOf } from '../../market/catchments/tally';
import { EVERYONE } from '../../market/input/outcomes-spec';
import { UNPLACED, type Market } from '../../market/market';
import { givenCosts } from '../../policy/costs';
import { measured } from '../../policy/scenario-result';
import { choice, named } from '../../settings/fields';
import { describeProblem, impossible, within, type Warning } from '../../text/errors';
import { msg, phrase } from '../../text/message';
import { analysis, staleness, type SpecForm } from '../analysis';
import { warningsAmong } from '../exploration/lab';
import type { Job } from '../job';
import { firstModel, modelKey, unnamed, type Plan } from '../plan';
import { scenarioInputs } from '../scenario';
import { hasResult, simulateDraws } from '../scenario/draws';
import { modelField } from '../scenario/fields';
import { todayUnder } from '../scenario/today';
import { AIM_LABELS, PROPOSAL_METHOD, proposalBlocks, proposalFindings } from './describe';
import { AIMS, boundaryProblem, figuresOf, searchBoundaries, type BoundaryProblem } from './search';
import {
  DEFAULT_MOVED,
  PROPOSAL_DRAWS,
  proposalSchema,
  type BoundaryPlan,
  type MapFigures,
  type ProposalResult,
  type ProposalSpec,
} from './spec';

function problemFor(market: Market, { study, spec }: { study: Plan; spec: ProposalSpec }): BoundaryProblem {
  const { rules, groups, outcomes } = study;
  if (!rules?.catchments)
    throw impossible(msg('boundaries.rulesNoCatchments'), msg('boundaries.importCatchmentsRules'));
  if (!usesCatchments(rules, groups))
    throw impossible(msg('boundaries.noRuleUses'), msg('boundaries.addPriorityLiving'));
  seatsOf(market);
  const districting = districtingOf(market, rules.catchments, groups, outcomes?.boundaries);
  const pupils = districting.areas.reduce((sum, area) => sum + (area.school === UNPLACED ? 0 : area.pupils), 0);
  const mostMoved = Math.floor((spec.mostMoved ?? DEFAULT_MOVED) * pupils + 1e-9);
  return boundaryProblem(
    districting,
    mostMoved,
    spec.group === undefined ? -1 : districting.groups.indexOf(spec.group),
  );
}

/** The best map for each aim, and then one that weighs each by how far it could be improved alone. */
async function search(job: Job, problem: BoundaryProblem): Promise<Map<BoundaryPlan['aim'], number[]>> {
  const { districting, group } = problem;
  const figures = (schoolOf: number[]): number[] => figuresOf(tallyOf(districting, schoolOf), group);
  const today = figures(schoolsAfter(districting));
  const best = (weights: number[]): Promise<number[]> =>
    job.run(searchBoundaries, problem, { weights, seed: job.study.seed });
  const alone = await Promise.all(
    AIMS.map((_, aim) => (Number.isNaN(today[aim]) ? undefined : best(AIMS.map((__, k) => Number(k === aim))))),
  );
  const gains = alone.map((map, aim) => (map ? today[aim] - figures(map)[aim] : 0));
  const maps = new Map<BoundaryPlan['aim'], number[]>(
    AIMS.flatMap((aim, at) => (gains[at] > 0 ? [[aim, alone[at]!]] : [])),
  );
  if (maps.size > 1) maps.set('compromise', await best(gains.map((gain) => (gain > 0 ? 1 / gain : 0))));
  const all = [...maps];
  return new Map(all.filter(([, map], at) => all.findIndex(([, other]) => other.join() === map.join()) === at));
}

async function propose(spec: ProposalSpec, job: Job): Promise<ProposalResult> {
  const { market, study } = job;
  job.progress(0, msg('boundaries.searchingBoundaries'));
  const problem = await job.run(problemFor, market, { study, spec });
  const { districting, group } = problem;
  const known = (value?: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  const described = (schoolOf: number[]): MapFigures => {
    const { moved, imbalance, segregation, travel } = tallyOf(districting, schoolOf);
    return { moved, imbalance, segregation: known(segregation[group]), travel: known(travel) };
  };
  const plans = [...(await search(job, problem))].map(([aim, schoolOf]): BoundaryPlan => {
    const changes = districting.areas.flatMap(({ area, school }, at) =>
      schoolOf[at] === school ? [] : [[area, districting.schools[schoolOf[at]].id]],
    );
    return { aim, ...described(schoolOf), redraw: Object.fromEntries(changes) };
  });
  const [costs, draws] = [givenCosts(study.costs), spec.draws ?? PROPOSAL_DRAWS];
  const { input, inheritDoubts } = await todayUnder(
    job,
    spec.model,
    { fee: study.outcomes?.fee, income: null, area: null },
    { costs },
  );
  const scenarios = plans.map(({ redraw }) => ({ name: spec.name, model: spec.model, redraw }));
  const progress = (fraction: number): void =>
    job.progress(0.3 + 0.7 * fraction, msg('boundaries.simulatingWhatFamilies'));
  const attempts = plans.length > 0 ? await simulateDraws(job, input, { scenarios, draws, brief: true, progress }) : [];
  const warnings: Warning[] = [];
  attempts.forEach((attempt, at) => {
    if (!hasResult(attempt))
      return void warnings.push({ code: attempt.problem.code, message: describeProblem(attempt.problem) });
    inheritDoubts(attempt);
    if (attempt.converged === false) return;
    const [all, own] = [attempt.groups[EVERYONE], spec.group === undefined ? undefined : attempt.groups[spec.group]];
    const { winners, losers, firstChoice, unplaced } = all;
    const [travel, segregation] = [measured(all, { name: 'travel' }), own && measured(own, { name: 'dissimilarity' })];
    plans[at].simulated = {
      winners,
      losers,
      firstChoice,
      unplaced,
      travel,
      segregation,
      cost: attempt.costs?.total.change,
    };
  });
  const catchments = tallyOf(districting, schoolsAfter(districting)).schools;
  return {
    name: spec.name,
    spec,
    students: market.students.ids.length,
    zoned: catchments.reduce((sum, one) => sum + one.pupils, 0),
    members: catchments.reduce((sum, one) => sum + (one.members[group] ?? 0), 0),
    draws,
    today: described(schoolsAfter(districting)),
    plans,
    warnings: [...warnings, ...warningsAmong(attempts)],
  };
}

const FORM: SpecForm<Partial<ProposalSpec>> = {
  title: msg('boundaries.boundaries'),
  action: msg('boundaries.proposeBoundaries'),
  help: msg('boundaries.searchesUnbrokenCatchments'),
  available: ({ rules }) => !!rules?.catchments,
  start: (study) => ({ group: Object.keys(study.groups).at(0), model: firstModel(study) }),
  fields: (_, study) => [
    {
      type: 'percent',
      key: 'mostMoved',
      label: msg('boundaries.mostPupilsWhose'),
      usual: DEFAULT_MOVED,
      least: 0.001,
      most: 1,
    },
    choice('group', msg('boundaries.improveMix'), named(Object.keys(study.groups)), msg('boundaries.noGroup')),
    modelField(study),
    { type: 'whole', key: 'draws', label: msg('boundaries.simulatedRoundsEach'), usual: PROPOSAL_DRAWS, least: 1 },
  ],
};

export const boundariesAnalysis = analysis({
  name: 'proposal',
  step: 'compare',
  keys: { proposals: z.array(proposalSchema).optional() },
  list: 'proposals',
  specsIn: ({ proposals = [] }) => proposals,
  groups: ({ group }) => (group === undefined ? [] : [group]),
  inputs: (spec, study) => ({
    proposal: unnamed(spec),
    ...scenarioInputs({ name: '' }, study),
    costs: givenCosts(study.costs),
  }),
  needs: ({ model }) => modelKey(model),
  check: (market, study) =>
    study.proposals?.forEach((spec, index) => within(`proposals[${index}]`, () => problemFor(market, { study, spec }))),
  tasks: { problemFor, searchBoundaries },
  run: async (spec, job) => ({ result: await propose(spec, job) }),
  answers: true,
  title: (name) => msg('boundaries.proposal', { name }),
  doing: (name) => msg('boundaries.proposingBoundaries', { name }),
  tab: {
    label: msg('boundaries.boundaries'),
    forms: [FORM],
    blocks: (result: ProposalResult) => proposalBlocks(result),
    scenarios: ({ name, spec, plans }: ProposalResult) =>
      plans.map(({ aim, redraw }) => ({ name: phrase`${name}: ${AIM_LABELS[aim]}`, model: spec.model, redraw })),
  },
  publish: (proposals) => ({ proposals }),
  report(found, { room }) {
    const each = (write: (result: ProposalResult) => Block[]): Block[] =>
      found.flatMap((one) => underHeading(one.result.name, [...staleness(one), ...write(one.result)]));
    return [
      { section: 'summary', blocks: each((result) => [{ type: 'list', items: proposalFindings(result) }]) },
      { section: 'policies', blocks: room ? [] : each((result) => proposalBlocks(result)) },
      { section: 'methods', blocks: [paragraph(PROPOSAL_METHOD)] },
    ];
  },
});
