import type { ArgsOf, Download, Method } from '@shared/study/api';
import { InputError } from '@shared/text/errors';
import type { Session } from './session';

/** What each call that hands over pupils' records gives, in words that name nobody. */
const PUPIL_LEVEL: { [M in Method]?: (args: ArgsOf<M>) => string | false } = {
  'data.export': ({ file }) => `A copy of ${file}`,
  'report.table': ({ title, exact }) => !!exact && `${title}, with exact figures`,
  'rules.file': ({ file }) => file,
  'results.file': ({ file }) => file,
  'scenario.moves': () => 'moves.csv',
  'replay.appeal': () => "The explanation of one pupil's placement",
  'replay.export': ({ table = 'placements' }) => (table === 'placements' || table === 'chances') && `${table}.csv`,
};

const NOT_EXPORTS: Method[] = ['report.preview', 'data.template'];

/** Logs any file that a call hands to the window. Pupils' records do not leave unless that could be logged. */
export function logExport({ current }: Session, method: Method, args: unknown, value: unknown): void {
  const { name, bytes } = (value ?? {}) as Partial<Download>;
  if (!current || !name || !bytes || NOT_EXPORTS.includes(method)) return;
  const personal = PUPIL_LEVEL[method]?.(args as never);
  try {
    current.store.log(personal ? 'pupil-export' : 'export', personal || name);
  } catch (error) {
    // With a full disk, saving the study or a report elsewhere is just what an analyst needs to do.
    if (personal || !(error instanceof InputError)) throw error;
  }
}
