import type { Admitted } from '../../admission/admit';
import { positionInList, UNPLACED } from '../../market/market';
import { Random } from '../../numerics/random';
import { intervalOf } from '../../numerics/summary';
import type { Progress } from '../../text/progress';
import type { Demand } from '../common/school-fit';
import { Chances } from './chances';
import { bandFilled, cutoffsOf, type Cutoffs } from './cutoffs';
import { seenOf } from './observed';
import { admit, bestForms } from './play';
import { drawParameters, type PaidSeatsState, type Preferences } from './preferences';
import type { CutoffFit, PaidSeatsDetails, PatternFit } from './result';
import type { Setting } from './setting';

const ROUNDS = 40;
const CHOICES_SHOWN = 4;

/** How many of the choices before a student's school had any chance, or -1 for a student placed by no choice. */
function placeOnList({ round, listed }: Admitted, student: number, live?: boolean[]): number {
  if (listed.school[student] === UNPLACED) return -1;
  const position = positionInList(round.lists, student, listed.school[student]);
  return live ? live.slice(0, position).filter(Boolean).length : position;
}

/** For each student and choice, whether it gave them any chance. The model's families list no other kind. */
function liveChoices(setting: Setting, chances: Chances): boolean[][] {
  return setting.game.market.students.ids.map((_, student) => {
    chances.load(student);
    const { schools, prospects } = seenOf(setting, chances, student);
    return schools.map((k) => prospects.some((prospect) => prospect.chances[k] > 0));
  });
}

function paidCutoff(cutoffs: Cutoffs, school: number): number {
  const band = bandFilled(cutoffs, 1, school);
  return band < 0 ? -Infinity : cutoffs.at[band][1][school];
}

/**
 * Tables G.2 and F.1 of Wang and Zhou. Each round draws parameters and fresh shocks, lets families answer their
 * beliefs, and runs today's rules.
 */
export function predictions(
  setting: Setting,
  preferences: Preferences,
  state: PaidSeatsState,
  seed: number,
  progress: Progress,
): NonNullable<PaidSeatsDetails['fit']> & { demand: Demand } {
  const { game, rules, observed } = setting;
  const { market, form } = game;
  const students = setting.absent.filter((away) => !away).length;
  const choices = Math.min(form.bands.length, CHOICES_SHOWN);
  const rows: Omit<PatternFit, 'observed' | 'predicted'>[] = [
    ...Array.from({ length: choices }, (_, at) =>
      (at < form.payable ? [false, true] : [false]).map((paid) => ({
        choice: at + 1,
        ...(at === choices - 1 && form.bands.length > choices && { orLater: true }),
        paid,
      })),
    ).flat(),
    { paid: false },
  ];
  const sharesOf = (admitted: Admitted, live?: boolean[][]): number[] => {
    const counts = rows.map(() => 0);
    admitted.listed.school.forEach((_, student) => {
      if (setting.absent[student]) return;
      const choice = Math.min(placeOnList(admitted, student, live?.[student]) + 1, choices) || undefined;
      const paid = Boolean(admitted.listed.fee?.[student]);
      counts[rows.findIndex((row) => row.choice === choice && row.paid === paid)]++;
    });
    return counts.map((count) => count / students);
  };

  const [actual, fitted] = [0, 1].map(() => new Float64Array(market.schools.ids.length));
  const utility = preferences.means.slice();
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    progress(round / ROUNDS);
    const random = new Random(seed, 'paid-seat predictions', round);
    const parameters = drawParameters(state, random);
    const forms = bestForms(game, (student) => {
      preferences.load(student, parameters);
      return { utility: preferences.draw(random, utility), cost: preferences.cost };
    });
    const admitted = admit(game, rules, forms, seed, round + 1);
    const { offsets, schools } = admitted.round.lists;
    setting.absent.forEach(
      (away, i) => !away && offsets[i] < offsets[i + 1] && (fitted[schools[offsets[i]]] += 1 / ROUNDS),
    );
    return { cutoffs: cutoffsOf(admitted, game), shares: sharesOf(admitted) };
  });

  const cutoffFit = (school: number, seat: CutoffFit['seat']): CutoffFit => {
    const of = (cutoffs: Cutoffs): number => (seat === 'paid' ? paidCutoff(cutoffs, school) : cutoffs.normal[school]);
    const [seen, drawn] = [of(setting.cutoffs), rounds.map(({ cutoffs }) => of(cutoffs)).filter(Number.isFinite)];
    return {
      school: market.schools.ids[school],
      seat,
      observed: Number.isFinite(seen) ? seen : undefined,
      predicted: drawn.length > 0 ? intervalOf(drawn) : undefined,
      filled: drawn.length / ROUNDS,
    };
  };
  // Where families bid among several fees, a paid seat has no single cutoff.
  const sells = (school: number): boolean => form.fees.length === 2 && Boolean(observed.round.paid?.seats[school]);
  const live = liveChoices(setting, new Chances(game));
  const seen = sharesOf(observed, live);
  const { lists } = observed.round;
  live.forEach(
    (own, i) =>
      !setting.absent[i] && own.includes(true) && actual[lists.schools[lists.offsets[i] + own.indexOf(true)]]++,
  );
  return {
    demand: { counts: 'first-choices', actual, fitted },
    rounds: ROUNDS,
    longShots: live.filter((own) => own.slice(0, Math.max(1, own.lastIndexOf(true))).includes(false)).length,
    cutoffs: market.schools.ids.flatMap((_, school) => [
      cutoffFit(school, 'normal'),
      ...(sells(school) ? [cutoffFit(school, 'paid')] : []),
    ]),
    patterns: rows.map((row, at) => ({
      ...row,
      observed: seen[at],
      predicted: intervalOf(rounds.map(({ shares }) => shares[at])),
    })),
  };
}
