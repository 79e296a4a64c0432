import { z } from 'zod';
import { countPlaced } from '../admission/clearing/order';
import { atOwnSchool, numbersOver } from '../admission/rules/formulas';
import type { Played } from '../behaviour/play';
import { staysOpen } from '../behaviour/regime';
import { formulaError } from '../market/formula/parse';
import { compileTerm } from '../market/formula/terms';
import { positionInChoiceSet, UNPLACED, type Market } from '../market/market';
import { dot } from '../numerics/linear-algebra';
import { mean } from '../numerics/summary';
import { InputError, within } from '../text/errors';
import { msg } from '../text/message';
import type { Figures } from './outcomes/totals';

const formula = z.string().trim().min(1);

/** The same at every school, or a column of the schools table. */
const amount = z.union([z.number().min(0), formula]);

/** What the authority pays in a year, in its own currency. */
export const costsSchema = z.strictObject({
  currency: formula.optional(),
  perSchool: amount.optional(),
  perPupil: amount.optional(),
  transport: z
    .strictObject({
      /** What measures a journey: `distance`, or a column of the travel table, such as minutes by road. */
      by: formula.optional(),
      /** Longer journeys are paid for. */
      beyond: z.number().min(0).optional(),
      /** A year's cost for each km, or other unit, of a paid journey; and for each pupil who has one. */
      rate: z.number().min(0).optional(),
      perPupil: z.number().min(0).optional(),
    })
    .optional(),
});

export type CostsSpec = z.infer<typeof costsSchema>;

export const COST_PARTS = ['schools', 'pupils', 'transport', 'total'] as const;

/** A study's costs, unless they are all blank. */
export function givenCosts(costs: CostsSpec | undefined): CostsSpec | undefined {
  const { perSchool, perPupil, transport } = costs ?? {};
  return perSchool || perPupil || transport?.rate || transport?.perPupil ? costs : undefined;
}

function bySchool(market: Market, costs: CostsSpec, key: 'perSchool' | 'perPupil'): Float64Array {
  const values = within(`costs.${key}`, () => numbersOver('school', market, costs[key] ?? 0));
  const bad = values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (bad < 0) return values;
  throw new InputError({
    code: 'missing-value',
    place: { key: `costs.${key}` },
    cause: msg('policy.givesNoCost', { cost: costs[key], id: market.schools.ids[bad] }),
    remedy: msg('policy.fillGiveOne'),
  });
}

export function checkCosts(market: Market, costs: CostsSpec): void {
  for (const key of ['perSchool', 'perPupil'] as const) bySchool(market, costs, key);
  const { by = 'distance', rate, perPupil } = costs.transport ?? {};
  if (!rate && !perPupil) return;
  within('costs.transport.by', () => {
    if (compileTerm(market, by).levels)
      throw formulaError(by, msg('policy.givesTextNot'), msg('policy.useNumericAttribute'));
  });
}

function transportOf(market: Market, placement: Int32Array, costs: CostsSpec): [cost: number, carried: number] {
  const { by = 'distance', beyond = 0, rate = 0, perPupil = 0 } = costs.transport ?? {};
  if (!rate && !perPupil) return [0, 0];
  let [cost, carried] = [0, 0];
  atOwnSchool(market, placement, by).forEach((journey, student) => {
    if (placement[student] === UNPLACED) return;
    if (Number.isNaN(journey))
      throw compileTerm(market, by).invalid(student, positionInChoiceSet(market, student, placement[student]));
    if (journey > beyond) [cost, carried] = [cost + perPupil + rate * journey, carried + 1];
  });
  return [cost, carried];
}

/** A student with no place must still be taught, and carried, so they cost what an average pupil does. That is no saving. */
export function costFigures({ regime, admitted, absent }: Played, costs: CostsSpec): Figures {
  const [{ market, data }, { school: placement }] = [regime, admitted.matching];
  const [fixed, each] = [bySchool(market, costs, 'perSchool'), bySchool(market, costs, 'perPupil')];
  const seats = Float64Array.from(data.schools.seats ?? []);
  const average = dot(seats, each) / seats.reduce((a, b) => a + b, 0) || mean(each);
  const schools = fixed.reduce((sum, cost, school) => (staysOpen(regime, school) ? sum + cost : sum), 0);
  const placed = countPlaced(placement, each.length);
  const unplaced = placement.filter((school, student) => school === UNPLACED && !absent?.[student]).length;
  const pupils = dot(Float64Array.from(placed), each) + unplaced * average;
  const [paid, carried] = transportOf(market, placement, costs);
  const transport =
    paid +
    (unplaced * paid) /
      Math.max(
        1,
        placed.reduce((a, b) => a + b, 0),
      );
  const parts = { schools, pupils, transport, total: schools + pupils + transport, carried };
  return Object.fromEntries(Object.entries(parts).map(([name, value]) => [`cost ${name}`, Float64Array.of(value)]));
}
