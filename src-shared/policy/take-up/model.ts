import { countPlaced } from '../../admission/clearing/order';
import { over } from '../../admission/rules/formulas';
import { formulaError } from '../../market/formula/parse';
import type { Market } from '../../market/market';
import {
  drawLogit,
  fitGroupedLogit,
  logistic,
  logOdds,
  type GroupedLogit,
  type LogitParameters,
} from '../../numerics/grouped-logit';
import type { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { within } from '../../text/errors';
import { msg } from '../../text/message';
import { ACCEPTS, LEAVES, NO_OFFER, OFFER_KINDS, UNLISTED, type Answered, type Offer } from './observed';
import type { TakeUpSpec } from './spec';

/** One column of the model. */
export interface TakeUpTerm {
  kind: 'constant' | 'offer' | 'distance' | 'number' | 'level' | 'blank';
  /** An attribute, or one of OFFER_KINDS. */
  name?: string;
  level?: string;
  /** For a number that is not yes or no: the standard deviation by which it is measured. */
  per?: number;
}

interface Column extends TakeUpTerm {
  prior: number;
  value(offer: Offer): number;
}

export const MOST_TAKE_UP_LEVELS = 40;

/** With fewer students who had no offer, their rate of leaving is not known. */
const ENOUGH_WITHOUT = 20;

function attributeColumns(market: Market, name: string): Column[] {
  const { values, levels } = over('student', market, name);
  const blank: Column[] = values.includes(NaN)
    ? [{ kind: 'blank', name, prior: 1, value: ({ student }) => Number(Number.isNaN(values[student])) }]
    : [];
  if (levels && levels.length > MOST_TAKE_UP_LEVELS)
    throw formulaError(
      name,
      msg('takeUp.values', { count: levels.length }),
      msg('takeUp.chooseAttributeMost', { mostTakeUpLevels: MOST_TAKE_UP_LEVELS }),
    );
  const present = values.filter((value) => !Number.isNaN(value));
  if (levels) {
    const sizes = countPlaced(Int32Array.from(present), levels.length);
    const commonest = sizes.indexOf(Math.max(...sizes));
    const own = levels.flatMap((level, code): Column[] =>
      code === commonest || sizes[code] === 0
        ? []
        : [{ kind: 'level', name, level, prior: 1.5, value: ({ student }) => Number(values[student] === code) }],
    );
    return [...own, ...blank];
  }
  const binary = present.every((value) => value === 0 || value === 1);
  const centre = binary ? 0 : mean(present);
  const per = binary ? undefined : Math.sqrt(mean(present.map((value) => (value - centre) ** 2)));
  const value = ({ student }: Offer): number => (values[student] - centre) / (per ?? 1) || 0;
  return [{ kind: 'number', name, per, prior: 1.5, value }, ...blank];
}

export function takeUpColumns(market: Market, { by = [] }: TakeUpSpec, offers: Offer[]): Column[] {
  const far = (km: number): number => Math.log2(1 + Math.max(0, km));
  const usual = mean(offers.map(({ km }) => far(km)).filter(Number.isFinite));
  return [
    { kind: 'constant', prior: 5, value: () => 1 },
    // Each is a step from the kind before, so that a kind which the data lacks is taken to be like that one.
    ...OFFER_KINDS.slice(1).map((name, at): Column => ({
      kind: 'offer',
      name,
      prior: 1.5,
      value: ({ kind }) => Number(kind > at),
    })),
    ...(Number.isNaN(usual)
      ? []
      : [{ kind: 'distance', prior: 1.5, value: ({ km }) => far(km) - usual || 0 } satisfies Column]),
    ...within('offers.by', () => by.flatMap((name) => attributeColumns(market, name))),
  ];
}

export type TakeUpParameters = Record<'declining' | 'leaving', LogitParameters>;

/** Who declines an offer, and who of those leaves the system. Each has an effect for the school that was offered. */
export class TakeUpModel implements TakeUpParameters {
  readonly columns: Column[];
  readonly declining: GroupedLogit;
  readonly leaving: GroupedLogit;
  /** Whether the data shows what students with no offer do. If not, they leave as often as those with an unlisted one. */
  readonly knowsUnoffered: boolean;
  private readonly scratch: Float64Array<ArrayBuffer>;

  constructor(market: Market, spec: TakeUpSpec, answers: Answered[]) {
    this.columns = takeUpColumns(market, spec, answers);
    this.scratch = new Float64Array(this.columns.length);
    const fit = (holds: (one: Answered) => boolean, yes: (one: Answered) => boolean): GroupedLogit =>
      fitGroupedLogit(
        answers.filter(holds).map((one) => ({ x: this.features(one), group: one.school, yes: yes(one) })),
        this.columns.map(({ prior }) => prior),
        market.schools.ids.length,
      );
    this.declining = fit(
      ({ kind }) => kind !== NO_OFFER,
      ({ answer }) => answer !== ACCEPTS,
    );
    this.leaving = fit(
      ({ answer }) => answer !== ACCEPTS,
      ({ answer }) => answer === LEAVES,
    );
    this.knowsUnoffered = answers.filter(({ kind }) => kind === NO_OFFER).length >= ENOUGH_WITHOUT;
  }

  features(offer: Offer, x = new Float64Array(this.columns.length)): Float64Array {
    for (let k = 0; k < x.length; k++) x[k] = this.columns[k].value(offer);
    return x;
  }

  draw(random: Random): TakeUpParameters {
    return { declining: drawLogit(this.declining, random), leaving: drawLogit(this.leaving, random) };
  }

  /** The chance of each answer. */
  chances(offer: Offer, { declining, leaving }: TakeUpParameters = this): number[] {
    const unoffered = offer.kind === NO_OFFER;
    const x = this.features(unoffered && !this.knowsUnoffered ? { ...offer, kind: UNLISTED } : offer, this.scratch);
    const declines = unoffered && this.knowsUnoffered ? 1 : logistic(logOdds(declining, x, offer.school));
    const leaves = declines * logistic(logOdds(leaving, x, offer.school));
    const accepts = unoffered ? 0 : 1 - declines;
    return [accepts, 1 - accepts - leaves, leaves];
  }
}
