import type { Market } from '../../market/market';
import { Random } from '../../numerics/random';
import { mean, Z_95, type Interval } from '../../numerics/summary';
import { TakeUpModel } from '../../policy/take-up/model';
import { ACCEPTS, LEAVES, MOVES, NO_OFFER, type Answered } from '../../policy/take-up/observed';
import type { TakeUpSpec } from '../../policy/take-up/spec';

interface Pair {
  model: number;
  flat: number;
}

/** The model against one rate for everyone, both fitted on half of the students and judged on the others. */
export interface HeldOut {
  students: number;
  /** The mean of minus the log of the chance given to what each student did. Lower is better. */
  logLoss: Pair;
  /** How much lower the model's is. */
  gain: Interval;
  /** The mean absolute error over schools, in students, of how many accept their offer and how many leave. */
  accepted: Pair;
  lost: Pair;
}

export function heldOutCheck(market: Market, spec: TakeUpSpec, answers: Answered[], seed: number): HeldOut | undefined {
  const random = new Random(seed, 'held-out offers');
  const shuffled = answers
    .filter(({ kind }) => kind !== NO_OFFER)
    .map((one) => ({ one, turn: random.uniform() }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ one }) => one);
  const [fitted, judged] = [shuffled.slice(0, shuffled.length >> 1), shuffled.slice(shuffled.length >> 1)];
  if (fitted.length < 2) return undefined;
  const model = new TakeUpModel(market, spec, fitted);
  // Half a student is added to each answer, so that one which this half lacks is not called impossible.
  const flat = [ACCEPTS, MOVES, LEAVES].map(
    (answer) => (fitted.filter((one) => one.answer === answer).length + 0.5) / (fitted.length + 1.5),
  );
  const cases = judged.map((one) => ({ ...one, model: model.chances(one), flat }));
  const both = (figure: (by: keyof Pair) => number): Pair => ({ model: figure('model'), flat: figure('flat') });
  const schools = [...Map.groupBy(cases, ({ school }) => school).values()];
  const error = (answer: number): Pair =>
    both((by) =>
      mean(
        schools.map((own) =>
          Math.abs(own.reduce((sum, one) => sum + one[by][answer] - Number(one.answer === answer), 0)),
        ),
      ),
    );
  const gains = cases.map((one) => Math.log(one.model[one.answer] / flat[one.answer]));
  const gain = mean(gains);
  const margin = Z_95 * Math.sqrt(mean(gains.map((one) => (one - gain) ** 2)) / (gains.length - 1));
  return {
    students: cases.length,
    logLoss: both((by) => mean(cases.map((one) => -Math.log(one[by][one.answer])))),
    gain: { mean: gain, low: gain - margin, high: gain + margin },
    accepted: error(ACCEPTS),
    lost: error(LEAVES),
  };
}
