import type { Seen } from './evidence';
import { HOPELESS, LEVELS, SAFE } from './reach';
import type { Kind } from './result';

/**
 * What a list means if its family is of some kind. The family picks its chosen schools in turn and then, if there is a
 * stage more, going elsewhere. Each school that it left out lost to the picks of the first `rivals[level]` stages.
 */
export interface Reading {
  stages: number;
  rivals: Int32Array;
}

export function blankReading(): Reading {
  return { stages: 0, rivals: new Int32Array(LEVELS) };
}

/**
 * Fills in the reading. False where no family of that kind could have sent the list. With `insures`, a family that
 * weighs its chances keeps the last place on a full list for its best safe school, if it would accept one.
 */
export function read(kind: Kind, seen: Seen, outside: boolean, insures: boolean, reading: Reading): boolean {
  const { level, chosen, size, stops, endsSafely } = seen;
  const { rivals } = reading;
  // The stage after the last hopeless school on the list, or 0.
  let padded = chosen;
  while (padded > 0 && level[padded - 1] !== HOPELESS) padded--;
  if (kind === 'skipping' && padded > 0) return false;
  const pads = kind === 'padding' && !stops;
  // Whoever spends a limited list on a hopeless school has run out of acceptable ones within reach.
  const exhausted = stops || (pads && padded > 0);
  if (exhausted && !stops && !outside && level.subarray(chosen, size).some((own) => own !== HOPELESS)) return false;
  reading.stages = chosen + Number(exhausted && outside);
  rivals.fill(reading.stages);
  if (insures && kind !== 'sincere' && !exhausted && endsSafely !== undefined) {
    if (endsSafely) rivals.fill(Math.max(0, chosen - 1), 0, SAFE);
    else if (outside) rivals[SAFE] = ++reading.stages;
    else if (level.subarray(chosen, size).includes(SAFE)) return false;
  }
  if (kind === 'skipping' || pads) rivals[HOPELESS] = padded;
  return true;
}
