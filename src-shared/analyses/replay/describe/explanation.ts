import { describeRules } from '../../../admission/describe-rules';
import { mechanismOf } from '../../../admission/mechanisms/registry';
import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { decimal, ordinal, percent } from '../../../text/format';
import { joined, msg, phrase, sentenceCase, type Text } from '../../../text/message';
import type { Explanation } from '../result';

const OUTCOMES = {
  placed: msg('replay.placed'),
  refused: msg('replay.notPlaced'),
  'not-needed': msg('replay.notNeeded'),
};

function headline({ school, fee, choices }: Explanation): Text {
  if (school === undefined) return choices.length === 0 ? msg('replay.studentListedNo') : msg('replay.studentNoPlace');
  const choice = choices.find(({ outcome }) => outcome === 'placed')?.choice;
  const paying = fee ? msg('replay.extraFee', { fee: decimal(fee) }) : '';
  return msg('replay.studentPlaced', {
    school,
    choice: choice ? msg('replay.theirChoice', { ordinal: ordinal(choice) }) : msg('replay.whichTheyDid'),
    paying,
  });
}

/** One student's round, choice by choice. It names no other student. */
export function explanationBlocks(explanation: Explanation): Block[] {
  const { official, rules, choices, seededLottery } = explanation;
  const withChances = choices.some(({ chance }) => chance !== undefined);
  const rows = choices.map(({ choice, school, standing, cutoff, outcome, reason, chance }) => [
    phrase`${choice ? ordinal(choice) : msg('replay.unlisted')}: ${school}`,
    sentenceCase(standing),
    sentenceCase(cutoff),
    phrase`${OUTCOMES[outcome]}. ${reason}`,
    ...(withChances ? [chance === undefined ? '' : percent(chance, 0)] : []),
  ]);
  const cautions = [
    official !== undefined && msg('replay.officialResultDiffers', { official: official || msg('replay.noPlace') }),
    seededLottery && msg('replay.lotteryHereWas'),
  ];
  const labels = [
    msg('replay.choice'),
    msg('replay.studentsStanding'),
    msg('replay.cutoff'),
    msg('replay.whatDecided'),
    ...(withChances ? [msg('replay.chance')] : []),
  ];
  return [
    paragraph(headline(explanation), 'lead'),
    ...warningBlocks(cautions.flatMap((message) => (message ? [{ message }] : []))),
    ...(rows.length > 0 ? [table(msg('replay.choice2'), labels, rows, 4)] : []),
    paragraph(msg('replay.cutoffStandingLast', { ifChance: withChances }), 'muted'),
    paragraph(
      msg('replay.rules', {
        rules: joined(describeRules(rules), '; '),
        explanation: mechanismOf(rules).explanation,
      }),
      'muted',
    ),
  ];
}
