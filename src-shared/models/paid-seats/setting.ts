import type { Admitted } from '../../admission/admit';
import { ownersOf, shareAgreeing } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import type { Rules } from '../../admission/rules-spec';
import type { Market } from '../../market/market';
import { pupils, shareOf } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { rounded } from '../../text/format';
import { msg } from '../../text/message';
import type { ModelInput } from '../estimator';
import { beliefsOf } from './beliefs';
import { Chances, type Game } from './chances';
import { cutoffsOf, type Cutoffs } from './cutoffs';
import { formOf, paidRules, type Form } from './form';
import { admit } from './play';
import type { PaidSeatsDetails } from './result';
import { scoresOf } from './scores';
import type { PaidSeatsSpec } from './spec';

/** The round that was observed, and the game that its families are taken to have played. */
export interface Setting {
  game: Game;
  rules: Rules;
  observed: Admitted;
  /** 1 for a student who is left out, having sent no form. */
  absent: Uint8Array;
  cutoffs: Cutoffs;
  basis: PaidSeatsDetails['beliefs'];
  warnings: Warning[];
}

/** An unobserved tick changed the round only if it won a seat, and ticking the school that one got is harmless. */
function offersAsPlayed(market: Market, { fees }: Form): Float64Array | undefined {
  const { offers, unknownOffers, students } = market;
  if (!unknownOffers || !students.assigned) return offers;
  const lists = listsOf(market);
  const owners = ownersOf(lists);
  return offers?.map((offer, at) =>
    unknownOffers[at] && students.assigned?.[owners[at]] === lists.schools[at] ? fees[fees.length - 1] : offer,
  );
}

/** Whether some student who can apply may end up with no seat at all, which then needs a utility. */
function mayGoUnplaced(game: Game): boolean {
  const { market, scores } = game;
  const chances = new Chances(game);
  return market.students.ids.some((_, student) => {
    chances.load(student);
    const applies = scores.eligible.subarray(scores.offsets[student], scores.offsets[student + 1]).includes(1);
    return applies && chances.leftover[chances.size] > 0;
  });
}

function cautions(
  { market, model }: ModelInput<PaidSeatsSpec>,
  { game, rules, observed, absent, basis }: Setting,
): Warning[] {
  const { assigned } = market.students;
  // Who gets which leftover seat is chance, so only the placements from lists are compared.
  const replayed = observed.listed.school.map((school, student) => (school < 0 ? (assigned?.[student] ?? 0) : school));
  const agreement = assigned ? shareAgreeing(replayed, assigned) : 1;
  const unscored = market.students.ids.filter(
    (_, i) => !absent[i] && game.scores.values[game.scores.offsets[i]] === -Infinity,
  ).length;
  const away = absent.filter(Boolean).length;
  const messages = {
    'empty-lists': away > 0 && msg('paidSeats.estimateLeavesOut', { students: pupils(away) }),
    'assumed-spread':
      basis.spreadFrom === 'default' && msg('paidSeats.nothingSaysHow', { spread: rounded(basis.spread, 2) }),
    'replay-differs':
      agreement < 0.95 &&
      msg('paidSeats.todaysRulesReproduce', { agreement: shareOf(market.students.ids.length)(agreement) }),
    'unobserved-ticks': market.unknownOffers && !assigned && msg('paidSeats.someTicksUnobserved'),
    'missing-priority': unscored > 0 && msg('paidSeats.thereNoScore', { students: pupils(unscored) }),
    'unmodelled-rule': (rules.siblings || rules.currentSchool) && msg('paidSeats.familiesTakenIgnore'),
  };
  return Object.entries(messages).flatMap(([code, text]) =>
    text ? [{ code, message: msg('paidSeats.model', { model: model.name, text }) }] : [],
  );
}

export function settingOf(input: ModelInput<PaidSeatsSpec>): Setting {
  const { market, model, seed } = input;
  const rules = paidRules(input.rules);
  const lists = listsOf(market);
  const form = formOf(market, rules);
  const scores = scoresOf(market, rules);
  // Where a family cannot choose to go elsewhere, one with an empty list is taken to have been no part of the round.
  const mayLeave = model.outsideOption || !rules.fallback;
  const absent = Uint8Array.from(market.students.ids, (_, i) =>
    Number(!mayLeave && lists.offsets[i] === lists.offsets[i + 1]),
  );
  absent.forEach((away, i) => away && scores.eligible.fill(0, scores.offsets[i], scores.offsets[i + 1]));
  const observed = admit({ market, scores }, rules, { lists, offers: offersAsPlayed(market, form) }, seed);
  const cutoffs = cutoffsOf(observed, { form, scores });
  const { beliefs, basis } = beliefsOf(market, model, form, cutoffs, scores.deviation);
  const game = { market, form, scores, beliefs, fallback: rules.fallback, outside: false };
  game.outside = mayLeave || mayGoUnplaced(game);
  const setting = { game, rules, observed, absent, cutoffs, basis, warnings: [] };
  return { ...setting, warnings: cautions(input, setting) };
}
