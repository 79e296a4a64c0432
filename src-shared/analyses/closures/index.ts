import { z } from 'zod';
import { paragraph, underHeading, type Block } from '../../document/blocks';
import { EVERYONE } from '../../market/input/outcomes-spec';
import type { Market } from '../../market/market';
import { namesOf } from '../../market/names';
import { checkCosts, givenCosts } from '../../policy/costs';
import { choice } from '../../settings/fields';
import { impossible, quoteList, within } from '../../text/errors';
import { msg, phrase } from '../../text/message';
import { analysis, staleness, type SpecForm } from '../analysis';
import { warningsAmong } from '../exploration/lab';
import type { Job } from '../job';
import { modelKey, unnamed, type Plan } from '../plan';
import { scenarioInputs } from '../scenario';
import { hasResult, type Attempt } from '../scenario/draws';
import { modelField } from '../scenario/fields';
import { todayUnder } from '../scenario/today';
import { COST_SETTINGS } from './cost-fields';
import { closureBlocks, closureFinding } from './describe';
import {
  CLOSURE_DRAWS,
  closuresSchema,
  endedBy,
  LARGEST_SET,
  type ClosureOption,
  type ClosuresResult,
  type ClosuresSpec,
} from './spec';
import { candidatesFor, endingOf, rankedOptions, tryEndings } from './trials';

/** Sets are made of this many of the best single schools: 28 pairs and 56 threes. */
const SHORTLIST = 8;
const IN_A_TASK = 8;

function setsAmong(ids: string[], size: number): string[][] {
  return size === 0
    ? [[]]
    : ids.flatMap((id, at) => setsAmong(ids.slice(at + 1), size - 1).map((rest) => [id, ...rest]));
}

function checkClosures(market: Market, { costs }: Plan, spec: ClosuresSpec): string[] {
  if (!givenCosts(costs)) throw impossible(msg('closures.rankingClosuresNeeds'), msg('closures.giveYearlyCosts'));
  checkCosts(market, costs!);
  return candidatesFor(market, spec);
}

async function rankClosures(spec: ClosuresSpec, job: Job): Promise<ClosuresResult> {
  const { market, study } = job;
  const [candidates, { costs }, draws] = [checkClosures(market, study, spec), study, spec.draws ?? CLOSURE_DRAWS];
  const { input, inheritDoubts } = await todayUnder(
    job,
    spec.model,
    { fee: study.outcomes?.fee, income: null, area: null },
    { costs },
  );
  const sizes = Array.from({ length: (spec.most ?? LARGEST_SET) - 1 }, (_, at) => at + 2);
  const planned = sizes.reduce(
    (sum, size) => sum + setsAmong(candidates.slice(0, SHORTLIST), size).length,
    candidates.length,
  );
  const attempts: Attempt[] = [];
  const refused: string[] = [];
  let done = 0;

  async function rank(sets: string[][]): Promise<ClosureOption[]> {
    const endings = sets.map((set) => endingOf(market, spec, set));
    const scenarios = endings.flatMap((ending) => (ending ? { name: spec.name, model: spec.model, ...ending } : []));
    const parts = Array.from({ length: Math.ceil(scenarios.length / IN_A_TASK) }, async (_, part) => {
      const trials = await job.run(tryEndings, input, {
        scenarios: scenarios.slice(part * IN_A_TASK, (part + 1) * IN_A_TASK),
        draws,
      });
      job.progress((done += trials.length) / planned, msg('closures.tryingClosures'));
      return trials;
    });
    const trials = (await Promise.all(parts)).flat();
    for (const { attempt } of trials) {
      if (hasResult(attempt)) inheritDoubts(attempt);
      attempts.push(attempt);
    }
    const options = trials.flatMap(({ attempt, option }) =>
      hasResult(attempt) && attempt.converged !== false ? option! : [],
    );
    const kept = new Set(options.map((one) => JSON.stringify(endedBy(one))));
    refused.push(...sets.filter((set) => !kept.has(JSON.stringify(set))).map((set) => set.join(' + ')));
    return rankedOptions(options);
  }

  const rankings = [await rank(candidates.map((id) => [id]))];
  const shortlist = rankings[0].slice(0, SHORTLIST).flatMap(endedBy);
  for (const size of sizes) rankings.push(await rank(setsAmong(shortlist, size)));
  const problem = attempts.flatMap((attempt) => (hasResult(attempt) ? [] : attempt.problem)).at(0);
  const left = msg('closures.theseLeftOut', { name: spec.name, refused: quoteList(refused) });
  const nameOf = namesOf(market.schools);
  return {
    name: spec.name,
    spec,
    students: market.students.ids.length,
    unplacedToday: market.students.ids.length * (attempts.find(hasResult)?.groups[EVERYONE].unplaced.today.mean ?? 0),
    draws,
    currency: costs?.currency,
    candidates: candidates.length,
    shortlisted: shortlist.length,
    rankings: rankings.filter(({ length }) => length > 0),
    names: nameOf ? market.schools.ids.map((id, school) => [id, nameOf(school)]) : [],
    converged: rankings[0].length > 0 ? undefined : false,
    warnings: [
      ...(refused.length > 0
        ? [{ code: 'impossible-scenario', message: problem ? phrase`${left} ${problem.cause}` : left }]
        : []),
      ...warningsAmong(attempts),
    ],
  };
}

const CHANGES = [
  { value: 'close', label: msg('closures.closesSeatsLost') },
  { value: 'merge', label: msg('closures.mergesIntoNearest') },
];

const FORM: SpecForm<Partial<ClosuresSpec>> = {
  title: msg('closures.closures'),
  action: msg('closures.rankClosuresMergers'),
  help: msg('closures.triesEachSchool'),
  available: ({ costs }) => !!givenCosts(costs),
  start: () => ({}),
  fields: (_, study) => [
    { ...choice('change', msg('closures.eachCandidate'), CHANGES), usual: 'close' },
    { type: 'schools', key: 'schools', label: msg('closures.candidates') },
    {
      type: 'whole',
      key: 'most',
      label: msg('closures.mostSchoolsSet'),
      usual: LARGEST_SET,
      least: 1,
      most: LARGEST_SET,
    },
    modelField(study),
    { type: 'whole', key: 'draws', label: msg('closures.simulatedRoundsEach'), usual: CLOSURE_DRAWS, least: 1 },
  ],
};

export const closuresAnalysis = analysis({
  name: 'closures',
  step: 'compare',
  keys: { closures: z.array(closuresSchema).optional() },
  list: 'closures',
  specsIn: ({ closures = [] }) => closures,
  inputs: (spec, study) => ({ closures: unnamed(spec), ...scenarioInputs({ name: '' }, study), costs: study.costs }),
  needs: ({ model }) => modelKey(model),
  check: (market, study) =>
    study.closures?.forEach((spec, index) => within(`closures[${index}]`, () => checkClosures(market, study, spec))),
  tasks: { tryEndings },
  run: async (spec, job) => ({ result: await rankClosures(spec, job) }),
  answers: true,
  title: (name) => msg('closures.ranking', { name }),
  doing: (name) => msg('closures.rankingClosures', { name }),
  tab: {
    label: msg('closures.costsClosures'),
    settings: COST_SETTINGS,
    forms: [FORM],
    blocks: (result: ClosuresResult) => closureBlocks(result),
    scenarios: ({ name, spec, rankings }: ClosuresResult) =>
      rankings.map(([{ close, merge }]) => ({
        name: `${name}: ${endedBy({ close, merge }).join(' + ')}`,
        model: spec.model,
        close,
        merge,
      })),
  },
  publish: (closures) => ({ closures }),
  report(found, { room }) {
    const each = (write: (result: ClosuresResult) => Block[]): Block[] =>
      found.flatMap((one) => underHeading(one.result.name, [...staleness(one), ...write(one.result)]));
    return [
      { section: 'summary', blocks: each((result) => [paragraph(closureFinding(result))]) },
      { section: 'policies', blocks: room ? [] : each((result) => closureBlocks(result, MOST_REPORTED)) },
    ];
  },
});

/** Of each size of set. The window and results.json have them all. */
const MOST_REPORTED = 10;
