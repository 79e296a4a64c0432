import { environmentAt } from '@main/hosts/environment';
import { findingsOf } from '@main/project/findings';
import { computeResult } from '@main/project/runner';
import { Session } from '@main/services/session';
import { IN_MEMORY } from '@main/store/database';
import { Store } from '@main/store/store';
import { resultKeysOf } from '@shared/analyses/registry';
import { printed } from '@shared/document/printed';
import { buildReport } from '@shared/study/report';
import { parseStudy } from '@shared/study/study';
import { BUILT_MAIN } from './cli';

export const EDITION = { version: '1.2.3', date: '1 May 2026', studyHash: 'ab'.repeat(32) };

/** Everything that a study finds, as a report receives it. */
export async function findingsFor({ study, files }) {
  const session = new Session({ ...environmentAt(BUILT_MAIN), workers: 1 });
  try {
    const project = await session.adopt(Store.create(IN_MEMORY, parseStudy(study)), async () => {});
    for (const [name, text] of Object.entries(files)) project.staged.set(name, Buffer.from(text));
    await project.importData(project.study.data);
    for (const key of resultKeysOf(project.study)) await computeResult(project, key);
    return findingsOf(project);
  } finally {
    await session.close();
  }
}

/** With other report settings. The threshold is not among them, since `findings.privacy` is settled. */
export function withSettings(findings, report) {
  return { ...findings, study: { ...findings.study, report } };
}

/** A report's blocks, each chart with the table of what it draws. */
export function blocksOf(findings, template = 'full') {
  const { sections } = printed(buildReport(findings, EDITION, template));
  return sections.flatMap(({ blocks }) => blocks).map((block) => ({ ...block, ...block.data?.() }));
}
