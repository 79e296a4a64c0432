import { z } from 'zod';
import { Registry } from '../../settings/registry';
import { addSeats } from './add-seats';
import { applicants } from './applicants';
import { applicationCost } from './application-cost';
import { attributes } from './attributes';
import { bonus } from './bonus';
import { close } from './close';
import { endSelection } from './end-selection';
import type { Lever } from './lever';
import { merge } from './merge';
import { open } from './open';
import { peerEffects } from './peer-effects';
import { prioritise } from './prioritise';
import { redraw } from './redraw';
import { seats } from './seats';

/** In the order in which a scenario is put into words. */
const BUILT_IN = [
  prioritise,
  bonus,
  endSelection,
  seats,
  addSeats,
  open,
  close,
  merge,
  redraw,
  attributes,
  applicants,
  applicationCost,
  peerEffects,
];

export const LEVERS = new Registry<Lever>(BUILT_IN);

export type LeverValues = { [One in (typeof BUILT_IN)[number] as One['name']]?: z.infer<One['schema']> };

export interface Pulled {
  lever: Lever;
  value: unknown;
}

/** The levers that a scenario has. An empty list changes nothing. */
export function leversIn(scenario: LeverValues): Pulled[] {
  return LEVERS.all.flatMap((lever) => {
    const value: unknown = Reflect.get(scenario, lever.name);
    return value === undefined || value === 0 || (Array.isArray(value) && value.length === 0) ? [] : { lever, value };
  });
}
