import type { FilePreview } from '@shared/contract/data-api';
import { TABLE_NAMES, type DataSpec, type TableName, type TableSpec } from '@shared/contract/data-spec';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { TABLE_LABELS } from './labels';

/** A file as the analyst is describing it, before it is confirmed. */
export interface DraftTable {
  id: number;
  table?: TableName;
  spec: TableSpec;
  preview?: FilePreview;
  error?: string;
}

let lastId = 0;

export function newDraft(spec: TableSpec, table?: TableName): DraftTable {
  return { id: ++lastId, table, spec };
}

export function draftsOf(data: DataSpec): DraftTable[] {
  return TABLE_NAMES.flatMap((table) => (data[table] ? [newDraft({ ...data[table] }, table)] : []));
}

export function setTable(draft: DraftTable, table: TableName | undefined): void {
  const { file, encoding, separator, decimal } = draft.spec;
  draft.table = table;
  draft.spec = { file, encoding, separator, decimal, columns: table && { ...draft.preview?.guess.columns[table] } };
}

/** Reads the file with the draft's settings. Roles are guessed afresh only if the ones it has no longer fit. */
export async function loadPreview(draft: DraftTable): Promise<void> {
  try {
    const preview = await call('data.preview', draft.spec);
    [draft.preview, draft.error] = [preview, undefined];
    const used = Object.values(draft.spec.columns ?? {});
    const stale = used.some((name) => name && !preview.header.includes(name));
    if (!draft.table || stale) setTable(draft, draft.table ?? preview.guess.table);
  } catch (error) {
    [draft.preview, draft.error] = [undefined, messageOf(error)];
  }
}

/** Throws a message for the analyst if the drafts are not one file a table. */
export function dataOf(drafts: DraftTable[]): DataSpec {
  const data: DataSpec = {};
  for (const { table, spec } of drafts) {
    if (!table) throw new Error(`Say what ${spec.file} holds, or remove it.`);
    const other = data[table];
    if (other)
      throw new Error(`${other.file} and ${spec.file} are both marked as ${TABLE_LABELS[table].title}. Remove one.`);
    data[table] = spec;
  }
  return data;
}
