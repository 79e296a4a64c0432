import { WAITING } from '@shared/analyses/offers';
import type { Plan } from '@shared/analyses/plan';
import type { LateChanges } from '@shared/market/late-changes';
import type { Store } from '../store/store';

/** They are pupils' records, so the study has only the file's name and hash. The rows wait where a checkpoint would. */
const SLOT = { kind: WAITING.kind, name: 'declines and late applicants' };

export function keepLateChanges(store: Store, sha256: string, changes: LateChanges): void {
  store.saveCheckpoint(SLOT, sha256, changes);
}

export function dropLateChanges(store: Store): void {
  store.deleteCheckpoint(SLOT);
}

export function lateChangesIn(store: Store, { offers }: Plan): LateChanges | undefined {
  const sha256 = offers?.secondRound?.sha256;
  return sha256 === undefined ? undefined : (store.checkpoint(SLOT, sha256) as LateChanges | undefined);
}
