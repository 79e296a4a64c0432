import type { Analysis, Finding } from '../analyses/analysis';
import { ANALYSES, type ResultKind, type Results } from '../analyses/registry';
import { withoutOutlines } from '../market/catchments/spec';
import type { DataProfile } from '../market/data-profile';
import type { Warning } from '../text/errors';
import { distinct, msg, type Text } from '../text/message';
import { allInEnglish } from '../text/printer';
import type { Privacy } from '../text/privacy';
import type { FileInfo } from './api';
import type { Study } from './study';

export const RESULTS_FORMAT = 1;

/** What reports and results.json are made from. It holds no pupil records. */
export interface Findings {
  study: Study;
  files: FileInfo[];
  profile: DataProfile;
  /** What a report of them may show. */
  privacy: Privacy;
  found: { [Kind in ResultKind]: Finding<Results[Kind]>[] };
  /** Questions of policy that were tried and have no result. */
  failed?: { name: string; message: Text }[];
}

/** Each analysis that has results, with them. */
export function byAnalysis({ found }: Findings): [Analysis, Finding[]][] {
  return ANALYSES.all.flatMap((one): [Analysis, Finding[]][] => {
    const own = found[one.name as ResultKind];
    return own.length > 0 ? [[one, own]] : [];
  });
}

/** Each warning once, though several results may share it. */
export function warningsOf(findings: Findings): Warning[] {
  const { profile, failed = [] } = findings;
  const all = [
    ...failed.map(({ name, message }) => ({
      code: 'impossible-scenario',
      message: msg('study.noResult', { name, message }),
    })),
    ...profile.warnings,
    ...byAnalysis(findings).flatMap(([, own]) => own.flatMap(({ result }) => result.warnings)),
  ];
  return distinct(all, ({ message }) => message).map(({ code, message }) => ({ code, message }));
}

/** The contents of results.json. Warnings have a list of their own, and a key that does not apply is left out. */
export function resultsFile(findings: Findings): object {
  const parts = byAnalysis(findings).map(([{ publish }, own]) =>
    publish(own.map(({ result }) => ({ ...withoutOutlines(result), warnings: undefined as never }))),
  );
  const failed = findings.failed?.length ? findings.failed : undefined;
  return allInEnglish(Object.assign({ format: RESULTS_FORMAT }, ...parts, { failed, warnings: warningsOf(findings) }));
}
