import { paragraph, type Block } from '../../../document/blocks';
import { blurred } from '../../../document/blur';
import { pupils, shareOf } from '../../../text/cells';
import { decimal } from '../../../text/format';
import { msg, type Text } from '../../../text/message';
import type { DifferenceCause, OfficialComparison } from '../result';
import { counted, topSchools } from './schools';

export const CAUSES: Record<DifferenceCause, { label: Text; advice: Text }> = {
  'over-capacity': {
    label: msg('replay.morePupilsPlaced'),
    advice: msg('replay.checkSeatsWhether'),
  },
  'not-listed': {
    label: msg('replay.pupilsPlacedWho'),
    advice: msg('replay.fallbackGuaranteedSeat'),
  },
  'not-eligible': {
    label: msg('replay.pupilsPlacedWhoNot'),
    advice: msg('replay.checkEligibilityRules'),
  },
  'seats-left-empty': {
    label: msg('replay.seatsLeftEmpty'),
    advice: msg('replay.mayFewerSeats'),
  },
  priorities: {
    label: msg('replay.pupilsAdmittedOut'),
    advice: msg('replay.priorityReserveMechanism'),
  },
  lottery: { label: msg('replay.tiesBrokenDifferently'), advice: msg('replay.useRealLottery') },
  'knock-on': { label: msg('replay.knockFromOther'), advice: msg('replay.theseShouldGo') },
};

/** The report lists the first `limit` schools, and the window all of them. */
export function officialBlocks({ agreeing, differing, schools: all }: OfficialComparison, limit = Infinity): Block[] {
  if (differing === 0) return [paragraph(msg('replay.replayGivesAll', { students: pupils(agreeing) }), 'lead')];
  const schools = all.toSorted(
    (a, b) => blurred(b.differing) - blurred(a.differing) || a.school.localeCompare(b.school, 'en', { numeric: true }),
  );
  const causes = Object.entries(CAUSES).flatMap(([cause, { label, advice }]) => {
    const count = schools.filter((one) => one.cause === cause).length;
    return count > 0 ? msg('replay.schoolSchools', { label, schools: decimal(count), advice }) : [];
  });
  const columns = [
    msg('replay.school'),
    msg('replay.likelyCause'),
    msg('replay.differing'),
    msg('replay.seats2'),
    msg('replay.official'),
    msg('replay.replayed'),
  ].map((label, at) => ({
    label,
    numeric: at > 1,
  }));
  const rows = schools
    .slice(0, limit)
    .map((one) => [
      one.school,
      CAUSES[one.cause].label,
      pupils(one.differing),
      decimal(one.seats),
      pupils(one.official),
      pupils(one.replayed),
    ]);
  const title =
    rows.length < schools.length
      ? msg('replay.schoolsDifferMost', { count: rows.length })
      : msg('replay.schoolsDiffer');
  return [
    paragraph(
      msg('replay.replayAgreesOfficial', {
        agreeing: pupils(agreeing),
        agreeing2: shareOf(agreeing + differing)(agreeing / (agreeing + differing)),
        differing: pupils(differing),
      }),
      'lead',
    ),
    { type: 'list', items: causes },
    ...topSchools(msg('replay.whereDifferencesGather'), msg('replay.studentsHereOne'), schools, (one) =>
      counted(one.differing),
    ),
    { type: 'table', title, columns, rows },
  ];
}
