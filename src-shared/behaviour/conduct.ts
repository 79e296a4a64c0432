import { keyedUniform, Random } from '../numerics/random';
import type { Draw } from './wishes';

export const BEHAVIOURS = ['adapt', 'unchanged', 'truthful'] as const;

export type Behaviour = (typeof BEHAVIOURS)[number];

/** What families are assumed to do. */
export interface Conduct {
  behaviour: Behaviour;
  sincere?: number;
}

/**
 * Which students in the data list honestly whatever the rules or, with `atLimit`, whatever the limit on lists.
 * The analyst's share overrides the model's own.
 */
export function sincereIn(
  { sincere: share }: Conduct,
  { utilities, seed, index }: Draw,
  atLimit = false,
): Uint8Array | undefined {
  if (share === undefined) return (atLimit && utilities.ignoresLimit) || utilities.sincere;
  const key = new Random(seed, 'sincere', index).uniform();
  return new Uint8Array(utilities.lists.offsets.length - 1).map((_, student) =>
    Number(keyedUniform(key, student) < share),
  );
}
