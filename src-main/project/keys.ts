import type { Key, Plan } from '@shared/analyses/plan';
import { ANALYSES, specOf } from '@shared/analyses/registry';
import type { FileInfo } from '@shared/study/api';
import { createHash } from 'node:crypto';
import { OTHER_FILE } from '../store/store';

/** A hash that does not depend on the order of an object's keys. */
export function fingerprint(value: unknown): string {
  const sorted = (_: string, item: unknown): unknown =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex');
}

/** A hash of all that affects a result's numbers. When it changes, the result is out of date. */
export function inputsOf(study: Plan, files: FileInfo[], key: Key, spec = specOf(study, key)): string {
  const { inputs, needs, sources } = ANALYSES.named(key.kind);
  const read = spec && sources?.(spec, study).map(({ file }) => files.find(({ name }) => name === OTHER_FILE + file));
  const needed = spec && needs?.(spec, study).map((other) => inputsOf(study, files, other));
  // Catchments add an attribute to the data, which any formula may read.
  const catchments = study.rules?.catchments ?? undefined;
  const data = { data: study.data, files: files.filter(({ name }) => !name.startsWith(OTHER_FILE)) };
  return fingerprint({ ...data, seed: study.seed, catchments, own: spec && inputs(spec, study), needed, read });
}
