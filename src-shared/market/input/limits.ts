import { InputError, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';

const MB = 1_000_000;

/** Each is well above real use. docs/data.md states them. */
export const LIMITS = {
  fileBytes: 500 * MB,
  unpackedBytes: 400 * MB,
  columns: 16_384,
  rows: 15_000_000,
  cells: 200_000_000,
  formulaLength: 10_000,
  formulaDepth: 100,
};

/** The most that the window adds up to. A study or an older project may have more, and runs with a warning. */
export const MOST = { groups: 200, scenarios: 200, models: 100 };

type Counted = keyof typeof MOST;

/** Refuses to go beyond the limit. `count` is how many there would be. */
export function checkCount(kind: Counted, count: number): void {
  if (count <= MOST[kind]) return;
  const cause = msg('market.projectCanUp', { most: MOST[kind], kind });
  throw new InputError({ code: 'too-large', cause, remedy: msg('market.removeOneYou') });
}

export function oversized(study: Record<Counted, object>): Warning[] {
  return (Object.keys(MOST) as Counted[]).flatMap((kind) => {
    const count = Object.keys(study[kind]).length;
    const message = msg('market.studySeatwiseMade', { count, kind, most: MOST[kind] });
    return count > MOST[kind] ? { code: 'large-study', message } : [];
  });
}

export function megabytes(bytes: number): Text {
  return msg('market.mb', { bytes: Math.ceil(bytes / MB) });
}

/** Call this before reading a file, so that a refusal is quick. */
export function checkFileSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError({
    code: 'too-large',
    place: { file },
    cause: msg('market.fileLimit', { megabytes: megabytes(bytes), megabytes2: megabytes(LIMITS.fileBytes) }),
    remedy: msg('market.exportOnlyColumns'),
  });
}
