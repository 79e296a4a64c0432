import { msg } from '../../text/message';
import { analysis, staleness } from '../analysis';
import type { Job } from '../job';
import { trendBlocks } from './describe';
import { readRound, roundSources, type OtherRound } from './rounds';
import { trendsOf, type TrendsResult } from './trends';

/** Of schools, and of areas, in a report. The window and results.json have them all. */
const MOST_LISTED = 25;

async function readRounds(job: Pick<Job, 'market' | 'study' | 'read'>): Promise<OtherRound[]> {
  const rounds: OtherRound[] = [];
  for (const name of Object.keys(job.study.rounds ?? {})) rounds.push(await readRound(job, name));
  return rounds;
}

/** The study's rounds side by side. It has one result, whose name is empty. */
export const trendsAnalysis = analysis<'trends', { name: string }, TrendsResult>({
  name: 'trends',
  step: 'compare',
  specsIn: ({ rounds = {} }) => (Object.keys(rounds).length > 0 ? [{ name: '' }] : []),
  inputs: (_, { year, rounds }) => ({ year, rounds }),
  sources: (_, { rounds = {} }) => Object.values(rounds).flatMap(roundSources),
  review: (_, job) => readRounds(job),
  follows: () => true,
  tasks: {},
  run: async (_, job) => ({ result: trendsOf(job.market, job.study, await readRounds(job)) }),
  title: () => msg('years.comparisonYears'),
  doing: () => msg('years.comparingYears'),
  publish: ([trends]) => ({ trends }),
  report: ([found], { room }) => [
    {
      section: 'data',
      title: msg('years.otherYears'),
      blocks: room ? [] : [...staleness(found), ...trendBlocks(found.result, MOST_LISTED)],
    },
  ],
});
