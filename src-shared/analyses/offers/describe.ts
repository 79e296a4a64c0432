import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { shortPercent } from '../../document/charts';
import { optionsOf, ownedBy } from '../../market/describe/attribute-options';
import { withName } from '../../market/names';
import { MOST_TAKE_UP_LEVELS } from '../../policy/take-up/model';
import { OFFER_KINDS } from '../../policy/take-up/observed';
import { DEFAULT_RISK } from '../../policy/take-up/spec';
import { choice } from '../../settings/fields';
import { pupils, restingOn, shareOf, totalOf } from '../../text/cells';
import { decimal, rounded } from '../../text/format';
import { msg, phrase, type Text } from '../../text/message';
import type { Settings } from '../analysis';
import { intervalCell } from '../scenario/describe/aftermath';
import type { HeldOut } from './held-out';
import type { SecondRoundCounts, WaitingResult } from './second-round';
import type { TakeUpEffect, TakeUpResult } from './take-up';

export const TAKE_UP_ASSUMED = msg('offers.whoDeclinesLearnt');

export const TAKE_UP_METHOD = msg('offers.offersOneLogit');

const OFFER_LABELS: Record<(typeof OFFER_KINDS)[number], Text> = {
  first: msg('offers.firstChoice'),
  second: msg('offers.secondChoice'),
  third: msg('offers.thirdChoice'),
  lower: msg('offers.lowerChoice'),
  unlisted: msg('offers.schoolNotListed'),
  none: msg('offers.noOffer'),
};

const SCHOOL_LABELS: Text[] = [msg('offers.school'), msg('offers.seats')];
const STUDENTS_LABEL = msg('offers.students');

export function takeUpFinding({ byOffer, students, accepted, lost }: TakeUpResult): Text {
  const offers = byOffer.reduce(
    (sum, one) => (one.offer === 'none' ? sum : sum + one.accepted + one.moved + one.lost),
    0,
  );
  const [declined, left] = [shareOf(offers)(1 - accepted / offers), shareOf(students)(lost / students)];
  return msg('offers.offersMadeWere', { declined, left });
}

function effectLabel({ kind, name = '', level = '', per }: TakeUpEffect): Text {
  if (kind === 'offer') return OFFER_LABELS[name as keyof typeof OFFER_LABELS];
  if (kind === 'distance') return msg('offers.eachDoublingKm');
  if (kind === 'blank') return msg('offers.blank', { name });
  if (kind === 'level') return phrase`${name}: ${level}`;
  return per === undefined ? name : msg('offers.eachMore', { name, per: rounded(per) });
}

function heldOutBlocks({ heldOut }: TakeUpResult): Block[] {
  if (!heldOut) return [];
  const row = (label: Text, { model, flat }: HeldOut['logLoss'], digits: number): Text[] => [
    label,
    decimal(model, digits),
    decimal(flat, digits),
  ];
  return [
    table(
      msg('offers.checkedHalfModel'),
      [msg('offers.errorLowerBetter'), msg('offers.model'), msg('offers.flatRate')],
      [
        row(msg('offers.eachStudentsAnswer'), heldOut.logLoss, 3),
        row(msg('offers.acceptancesSchoolStudents'), heldOut.accepted, 1),
        row(msg('offers.studentsLostFrom'), heldOut.lost, 1),
      ],
    ),
  ];
}

export function takeUpBlocks(result: TakeUpResult): Block[] {
  const { byOffer, effects, schools, converged } = result;
  const observed = byOffer.map(({ offer, accepted, moved, lost }) => [
    OFFER_LABELS[offer],
    totalOf([accepted, moved, lost]),
    ...[accepted, moved, lost].map((count) => pupils(count)),
  ]);
  const odds = effects.map((one) =>
    [
      effectLabel(one),
      ...[one.declining, one.leaving].map((ratio) => intervalCell(ratio, (value) => decimal(value, 2))),
    ].map((text) => restingOn(one.students, text)),
  );
  const advice = schools.map(({ school, name, seats, offered, accepted, enrolled, safe }) => [
    withName(school, name),
    decimal(seats),
    pupils(offered),
    restingOn(offered - accepted, pupils(accepted)),
    pupils(enrolled),
    safe.exhausted ? msg('offers.allWhoWant') : decimal(safe.offers),
  ]);
  const risk = shortPercent(result.risk);
  const modelled: Block[] = [
    ...heldOutBlocks(result),
    {
      type: 'details',
      title: msg('offers.whatGoesDeclining'),
      blocks: [
        table(
          msg('offers.oddsRatios'),
          [msg('offers.trait'), msg('offers.declining'), msg('offers.thenLeavingSystem')],
          odds,
        ),
        paragraph(msg('offers.aboveMoreLikely'), 'muted'),
      ],
    },
    table(
      msg('offers.howManyOffers'),
      [
        ...SCHOOL_LABELS,
        msg('offers.offersMade'),
        msg('offers.takenUp'),
        msg('offers.enrolled'),
        msg('offers.safeOffers'),
      ],
      advice,
    ),
    paragraph(msg('offers.safeNumberOffers', { risk }), 'muted'),
  ];
  return [
    paragraph(takeUpFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    table(
      msg('offers.whatFamiliesDid'),
      [
        msg('offers.offer'),
        STUDENTS_LABEL,
        msg('offers.tookUp'),
        msg('offers.enrolledAnotherSchool'),
        msg('offers.lostSystem'),
      ],
      observed,
    ),
    ...(converged ? modelled : []),
  ];
}

export function waitingFinding({ waiting, secondRound }: WaitingResult): Text {
  return secondRound
    ? msg('offers.secondRoundNobody', { students: pupils(waiting) })
    : msg('offers.waitingListsStudent', { students: pupils(waiting) });
}

function secondRoundTable({
  declined,
  kept,
  movedUp,
  newlyPlaced,
  stillUnplaced,
  late,
  latePlaced,
}: SecondRoundCounts): Block {
  return table(
    msg('offers.secondRound'),
    [msg('offers.outcome'), STUDENTS_LABEL],
    [
      [msg('offers.declined'), pupils(declined)],
      [msg('offers.keptTheirOffer'), pupils(kept)],
      [msg('offers.movedHigherChoice'), pupils(movedUp)],
      [msg('offers.gotFirstOffer'), pupils(newlyPlaced)],
      [msg('offers.stillWithoutPlace'), pupils(stillUnplaced)],
      [msg('offers.appliedLatePlaced'), pupils(latePlaced)],
      [msg('offers.appliedLateNot'), pupils(late - latePlaced)],
    ],
  );
}

export function waitingBlocks(result: WaitingResult): Block[] {
  const { schools, secondRound, offers } = result;
  const rows = schools.map(({ school, name, seats, held, waiting }) => [
    withName(school, name),
    decimal(seats),
    pupils(held),
    pupils(waiting),
  ]);
  const start = offers === 'official' ? msg('offers.studentsStartFrom') : msg('offers.studentsStartFromReplays');
  const order = msg('offers.studentWaitsEach');
  return [
    paragraph(waitingFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    ...(secondRound ? [secondRoundTable(secondRound)] : []),
    {
      type: 'details',
      title: msg('offers.school2'),
      blocks: [
        table(
          msg('offers.waitingListsSchool'),
          [...SCHOOL_LABELS, msg('offers.holdingPlace'), msg('offers.waiting')],
          rows,
        ),
      ],
    },
    paragraph(phrase`${start} ${order}`, 'muted'),
  ];
}

export const OFFER_SETTINGS: Settings = {
  key: 'offers',
  title: msg('offers.whoTakesUp'),
  fields({ offers }, profile) {
    const columns = ownedBy(profile, 'student');
    const traits = columns.filter(
      ({ formula, identifying, levelCount = 0 }) =>
        !identifying && levelCount <= MOST_TAKE_UP_LEVELS && formula !== offers?.enrolled,
    );
    return [
      choice(
        'enrolled',
        msg('offers.columnWhereEach'),
        optionsOf(columns.filter(({ kind }) => kind !== 'binary')),
        msg('offers.noneAllAccept'),
      ),
      !!offers?.enrolled && {
        type: 'row',
        fields: [
          {
            type: 'choices',
            key: 'by',
            label: msg('offers.decliningMayAlso'),
            none: msg('offers.rankDistanceAlone'),
            options: optionsOf(traits),
          },
          {
            type: 'percent',
            key: 'risk',
            label: msg('offers.riskOverfillingSchool'),
            usual: DEFAULT_RISK,
            least: 0.001,
            most: 0.5,
          },
        ],
      },
      { type: 'tick', key: 'waitingLists', label: msg('offers.drawUpWaiting') },
    ];
  },
};
