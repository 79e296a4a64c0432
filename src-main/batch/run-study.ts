import { ANALYSES, resultKeysOf, specOf } from '@shared/analyses/registry';
import { REPORT_FORMATS, TEMPLATE_NAMES } from '@shared/document/report-spec';
import { oversized } from '@shared/market/input/limits';
import { profileOf } from '@shared/market/profile';
import type { JobState } from '@shared/study/api';
import { resultsFile, warningsOf } from '@shared/study/findings';
import { didYouMean, InputError, isImpossible, locate, quoteList } from '@shared/text/errors';
import type { Text } from '@shared/text/message';
import { inEnglish } from '@shared/text/printer';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { together } from '../import/problems';
import { tasksOn } from '../jobs/analysis-tasks';
import { findingsOf } from '../project/findings';
import { keepLateChanges } from '../project/late-changes';
import { currentPlacements } from '../project/placements';
import type { Project } from '../project/project';
import { readingFor } from '../project/reading';
import { computeResult } from '../project/runner';
import { plainCsv } from '../report/csv';
import { formulaWarnings, REPLAY_TABLES } from '../report/replay-tables';
import { writeReports } from '../services/report';
import { Session, type Environment } from '../services/session';
import { isEncrypted } from '../store/connection';
import { encryptBackups } from '../store/copies';
import { IN_MEMORY } from '../store/database';
import { draftPath, removeDraft, sweepDrafts } from '../store/leftovers';
import { Store } from '../store/store';
import {
  checkNotInUse,
  checkWritableFile,
  checkWritableFolder,
  earlierOutputs,
  replaceProject,
  writeOutputs,
} from './outputs';
import { readStudyFile } from './study-file';
import { yearFiles } from './year-files';

export interface RunOptions {
  out: string;
  report: string;
  template?: string;
  project?: string;
  passphrase?: string;
  /** Stops the run. When `abort` returns, no draft is left on the disk, so the process may end at once. */
  signal?: AbortSignal;
}

export interface Reporter {
  say(text: Text): void;
  progress(job: JobState): void;
}

function oneOf<Name extends string>(key: string, given: string, known: readonly Name[]): Name {
  const name = known.find((one) => one === given.trim().toLowerCase());
  if (name) return name;
  const remedy = `${inEnglish(didYouMean(given, known))}Choose from ${inEnglish(quoteList(known))}.`;
  throw new InputError({ code: 'bad-option', place: { key }, cause: `Seatwise does not know "${given}".`, remedy });
}

async function computeAll(project: Project, reporter: Reporter): Promise<void> {
  const { study, market, pool, profile = profileOf(market) } = project;
  await pool.run('checkStudy', market, study);
  for (const key of resultKeysOf(study))
    await ANALYSES.named(key.kind)
      .review?.(specOf(study, key)!, { market, study, read: readingFor(project) })
      .catch((error) => Promise.reject(locate(`${key.kind} "${key.name}"`, error)));
  for (const key of resultKeysOf(study)) {
    const { pointless, doing, notices, answers } = ANALYSES.named(key.kind);
    if (pointless?.(study, profile)) continue;
    reporter.say(doing(key.name));
    for (const text of (await notices?.(specOf(study, key)!, { market, study, run: tasksOn(pool) }, profile)) ?? [])
      reporter.say(` ${inEnglish(text)}`);
    await computeResult(project, key).catch((error) => {
      // That a model is rejected is a finding, and is reported. Only its scenarios go without a result.
      if (error instanceof InputError && error.problem.code === 'rejected-model') return reporter.say(error.message);
      // So is an impossible scenario, which becomes a warning.
      if (answers && isImpossible(error)) return;
      throw locate(key.name ? `${key.kind} "${key.name}"` : 'rules', error);
    });
  }
}

function resultFiles(project: Project, reporter: Reporter): Map<string, string | Uint8Array> {
  const findings = findingsOf(project);
  const outputs = new Map<string, string | Uint8Array>();
  for (const { result } of findings.found.replay) {
    const placements = currentPlacements(project);
    const rows = REPLAY_TABLES.placements(project.market, result, placements);
    outputs.set('assignments.csv', plainCsv(rows.map((row) => row.slice(0, 2))));
    if (placements.fee) outputs.set('fees.csv', plainCsv(rows.map((row) => [row[0], row[1], row[row.length - 1]])));
    if (placements.chances)
      outputs.set('chances.csv', plainCsv(REPLAY_TABLES.chances(project.market, result, placements)));
    result.warnings.push(...formulaWarnings(project.market));
  }
  for (const { code, message } of warningsOf(findings)) reporter.say(`Warning [${code}]: ${inEnglish(message)}`);
  return outputs.set('results.json', `${JSON.stringify(resultsFile(findings), null, 2)}\n`);
}

/** Why the project must not be saved, if it must not. */
function withheld({ project, passphrase }: RunOptions): string | undefined {
  if (!project || passphrase || !isEncrypted(project)) return undefined;
  return (
    `Warning [project-not-saved]: ${project} is encrypted, and SEATWISE_PASSPHRASE is not set. It stays as it is, and ` +
    'this run saves no project. Set the passphrase, or give --project another name for a plain one.'
  );
}

function saveProject(draft: string, project: string, passphrase: string | undefined, reporter: Reporter): void {
  const backup = replaceProject(draft, project);
  if (backup) reporter.say(`The project that was there is now ${backup}`);
  for (const name of passphrase ? encryptBackups(project, passphrase) : [])
    reporter.say(`Warning: the backup ${name} could not be encrypted.`);
  reporter.say(`Saved the project ${project}`);
}

function saveOutputs(out: string, outputs: Map<string, string | Uint8Array>, reporter: Reporter): void {
  const names = [...outputs.keys()];
  writeOutputs(out, outputs);
  reporter.say(`Wrote ${names.join(', ')} to ${out}`);
  const earlier = earlierOutputs(out, names);
  if (earlier.length > 0)
    reporter.say(
      `Warning [earlier-files]: ${out} also has ${earlier.join(', ')} from an earlier run, not from this one.`,
    );
}

/** Runs a study file through the same project and services as the window. Nothing is written unless all is computed. */
export async function runStudy(
  path: string,
  options: RunOptions,
  environment: Environment,
  reporter: Reporter,
): Promise<void> {
  const formats = [...new Set(options.report.split(',').map((format) => oneOf('--report', format, REPORT_FORMATS)))];
  const template = oneOf('--template', options.template ?? 'full', TEMPLATE_NAMES);
  checkWritableFolder(options.out);
  if (options.project) {
    checkWritableFile(options.project);
    checkNotInUse(options.project);
    for (const name of sweepDrafts(options.project)) reporter.say(`Removed ${name}, which an interrupted run had left`);
  }
  const unsaved = withheld(options);
  if (unsaved) reporter.say(unsaved);
  const { study, files, others, bytes: studyFile, lateChanges } = readStudyFile(path);
  for (const { code, message } of oversized(study)) reporter.say(`Warning [${code}]: ${inEnglish(message)}`);

  const draft = options.project && !unsaved ? draftPath(options.project) : undefined;
  const session = new Session(environment);
  session.on('change', () => session.current?.jobs.states().forEach(reporter.progress));
  let store: Store | undefined;
  const discard = (): void => {
    // Windows removes no file that is open.
    store?.close();
    if (draft) removeDraft(draft);
  };
  options.signal?.addEventListener('abort', discard);
  try {
    // A bad logo is found before the long work, and a large one is made small.
    if (study.report?.logo)
      study.report.logo = await session.pool.run('checkLogo', { logo: study.report.logo }, undefined);
    if (draft) mkdirSync(dirname(draft), { recursive: true });
    store = draft ? Store.create(draft, study, options.passphrase) : Store.create(IN_MEMORY, study);
    const project = await session.adopt(store, async () => {});
    for (const [name, bytes] of files) project.staged.set(name, bytes);
    reporter.say('Reading the data');
    await project.importData(study.data);
    for (const [name, bytes] of others) project.others.hold(name, bytes);
    project.others.keepFor(study);
    if (lateChanges) keepLateChanges(store, study.offers!.secondRound!.sha256!, lateChanges);
    await computeAll(project, reporter);
    const outputs = resultFiles(project, reporter);
    for (const [name, text] of await yearFiles(project, reporter.say)) outputs.set(name, text);
    reporter.say('Writing the report');
    (await writeReports(session, { template, formats }, studyFile)).forEach(({ bytes, warning }, at) => {
      outputs.set(`report.${formats[at]}`, bytes);
      if (warning) reporter.say(`Warning [report]: ${inEnglish(warning)}`);
    });
    for (const name of outputs.keys()) store.log(name.endsWith('.csv') ? 'pupil-export' : 'export', name);
    session.closeProject();
    // Trouble with one must not cost the other.
    together(
      () => saveOutputs(options.out, outputs, reporter),
      () => draft && options.project && saveProject(draft, options.project, options.passphrase, reporter),
    );
  } finally {
    await session.close();
    options.signal?.removeEventListener('abort', discard);
    discard();
    if (unsaved) reporter.say(unsaved);
  }
}
