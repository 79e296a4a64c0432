import { describeRules, sentenceCase } from '../../../admission/describe-rules';
import { mechanismOf } from '../../../admission/mechanisms/registry';
import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { decimal, ordinal, percent } from '../../../text/format';
import type { Explanation } from '../result';

const OUTCOMES = { placed: 'Placed', refused: 'Not placed', 'not-needed': 'Not needed' };

function headline({ school, fee, choices }: Explanation): string {
  if (school === undefined)
    return choices.length === 0 ? 'This student listed no school, and has no place.' : 'This student has no place.';
  const choice = choices.find(({ outcome }) => outcome === 'placed')?.choice;
  const paying = fee ? `, for an extra fee of ${decimal(fee)}` : '';
  return `This student is placed at ${school}, ${choice ? `their ${ordinal(choice)} choice` : 'which they did not list'}${paying}.`;
}

/** One student's round, choice by choice. It names no other student. */
export function explanationBlocks(explanation: Explanation): Block[] {
  const { official, rules, choices, seededLottery } = explanation;
  const withChances = choices.some(({ chance }) => chance !== undefined);
  const rows = choices.map(({ choice, school, standing, cutoff, outcome, reason, chance }) => [
    `${choice ? ordinal(choice) : 'Unlisted'}: ${school}`,
    sentenceCase(standing),
    sentenceCase(cutoff),
    `${OUTCOMES[outcome]}. ${reason}`,
    ...(withChances ? [chance === undefined ? '' : percent(chance, 0)] : []),
  ]);
  const cautions = [
    official !== undefined &&
      `The official result differs: ${official || 'no place'}. This page explains the replay, and not that decision.`,
    seededLottery && 'The lottery here was drawn by Seatwise, and is not the real one.',
  ];
  const labels = ['Choice', "The student's standing", 'Cutoff', 'What decided', ...(withChances ? ['Chance'] : [])];
  return [
    paragraph(headline(explanation), 'lead'),
    ...warningBlocks(cautions.flatMap((message) => (message ? [{ message }] : []))),
    ...(rows.length > 0 ? [table('Choice by choice', labels, rows, 4)] : []),
    paragraph(
      `A cutoff is the standing of the last student admitted.${withChances ? ' A chance is the share of fresh lotteries in which the student gets that school.' : ''}`,
      'muted',
    ),
    paragraph(`Rules: ${describeRules(rules).join('; ')}. ${mechanismOf(rules).explanation}`, 'muted'),
  ];
}
