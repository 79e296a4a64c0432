import type { Edition } from '@shared/document/printed';
import type { Study } from '@shared/study/study';
import { voiceFor } from '@shared/text/catalogues';
import { localDate } from '@shared/text/locale';
import { createHash } from 'node:crypto';

/** The study file, as the Report step saves it. */
export function studyFileOf(study: Study): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(study, null, 2)}\n`);
}

/** `studyFile` is the file that an auditor will be given. */
export function editionOf(version: string, { report }: Study, studyFile?: Uint8Array): Edition {
  const studyHash = studyFile && createHash('sha256').update(studyFile).digest('hex');
  return {
    version,
    date: localDate(Date.now(), { dateStyle: 'long' }, voiceFor(report?.language ?? 'en').tag),
    studyHash,
  };
}
