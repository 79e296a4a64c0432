import { Registry } from '../settings/registry';
import type { Text } from '../text/message';
import type { Analysis, KeysOf } from './analysis';
import { backtestAnalysis } from './backtest';
import { boundariesAnalysis } from './boundaries';
import { closuresAnalysis } from './closures';
import { dryRunAnalysis } from './dry-run';
import { explorationAnalysis } from './exploration';
import { fitAnalysis } from './fit';
import { forecastAnalysis } from './forecast';
import { takeUpAnalysis, waitingAnalysis } from './offers';
import type { Key, Plan } from './plan';
import { replayAnalysis } from './replay';
import { scenarioAnalysis } from './scenario';
import { trendsAnalysis } from './years';

/** In the order in which they are computed. */
const BUILT_IN = [
  replayAnalysis,
  fitAnalysis,
  dryRunAnalysis,
  scenarioAnalysis,
  explorationAnalysis,
  trendsAnalysis,
  backtestAnalysis,
  forecastAnalysis,
  takeUpAnalysis,
  waitingAnalysis,
  boundariesAnalysis,
  closuresAnalysis,
];

export const ANALYSES = new Registry(BUILT_IN as unknown as Analysis[]);

type BuiltIn = (typeof BUILT_IN)[number];
type Merged<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type Results = { [One in BuiltIn as One['name']]: Awaited<ReturnType<One['run']>>['result'] };
export type ResultKind = keyof Results;
export type ResultKey<Kind extends ResultKind = ResultKind> = Key<Kind>;

/** The keys that the analyses add to a study. */
export type AnalysisKeys = KeysOf<Merged<NonNullable<BuiltIn['keys']>>>;

/** Every result that a study asks for, in the order that they can be computed. */
export function resultKeysOf(study: Plan): ResultKey[] {
  return ANALYSES.all.flatMap((one) => one.specsIn(study).map(({ name }) => ({ kind: one.name as ResultKind, name })));
}

export function specOf(study: Plan, { kind, name }: Key): { name: string } | undefined {
  return ANALYSES.named(kind)
    .specsIn(study)
    .find((one) => one.name === name);
}

/** Every part of a study that names a file beyond its data. */
export function otherSourcesOf(study: Plan): { file: string }[] {
  return [
    ...new Set(ANALYSES.all.flatMap((one) => one.specsIn(study).flatMap((spec) => one.sources?.(spec, study) ?? []))),
  ];
}

export function resultName({ kind, name }: Key): Text {
  return ANALYSES.named(kind).title(name);
}
