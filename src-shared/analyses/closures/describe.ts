import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { isFew } from '../../document/blur';
import { withName } from '../../market/names';
import { changeFrom, confidential, pupils, restingOn, withInterval } from '../../text/cells';
import { decimal, signed } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import { intervalCell, moneyIn } from '../scenario/describe/aftermath';
import { endedBy, type ClosureOption, type ClosuresResult } from './spec';

const RANKING_TITLES: Text[] = [
  msg('closures.singleSchoolsBest'),
  msg('closures.pairsBestFirst'),
  msg('closures.setsThreeBest'),
];
const WHERE_THEY_GO = msg('closures.whereTheirPupils');
const SCHOOLS_LABEL = msg('closures.schools');
const MOST_DESTINATIONS = 4;

type Namer = (id: string) => string;

function namerFor({ names }: ClosuresResult): Namer {
  const byId = new Map(names);
  return (id) => withName(id, byId.get(id));
}

function optionLabel({ close = [], merge = [] }: ClosureOption, nameOf: Namer): Text {
  const mergers = merge.map((one) => {
    const [school, into] = [nameOf(one.school), nameOf(one.into)];
    return msg('closures.into', { school, into });
  });
  return joined([...close.map(nameOf), ...mergers], ' + ');
}

export function closureFinding(result: ClosuresResult): Text {
  const best = result.rankings.at(0)?.[0];
  if (!best) return msg('closures.noCandidateCould');
  if (best.saving.mean <= 0) return msg('closures.noSingleCandidate');
  const [label, saving] = [optionLabel(best, namerFor(result)), withInterval(best.saving, moneyIn(result.currency))];
  return msg('closures.singleCandidateSaves', { label, saving, students: pupils(best.worseOff.mean) });
}

/** A reader is not told of a school to which only a few would go. */
function destinationsOf({ destinations, displaced }: ClosureOption, nameOf: Namer): Text {
  const told = (all: ClosureOption['destinations']): Text => {
    const shown = all.slice(0, MOST_DESTINATIONS);
    const rest = shown.reduce((sum, { students }) => sum - students, displaced);
    const parts = shown.map(
      ({ school, students }) => phrase`${school === null ? NO_PLACE : nameOf(school)}: ${pupils(students)}`,
    );
    return joined([...parts, rest >= 0.5 && phrase`${OTHERS}: ${pupils(rest)}`], '; ');
  };
  const some = destinations.filter(({ students }) => students >= 0.5);
  return confidential(told(some), told(some.filter(({ students }) => !isFew(students))));
}

const [NO_PLACE, OTHERS] = [msg('closures.noPlace'), msg('closures.others')];

export function closureBlocks(result: ClosuresResult, most = Infinity): Block[] {
  const { rankings, spec, draws, shortlisted, candidates, students, unplacedToday } = result;
  const nameOf = namerFor(result);
  const hasKm = rankings.flat().some(({ km }) => km);
  const ranking = (all: ClosureOption[]): Block[] => {
    const [options, title] = [all.slice(0, most), RANKING_TITLES[endedBy(all[0]).length - 1]];
    const figures = options.map((one) => [
      optionLabel(one, nameOf),
      one.unbeaten ? msg('closures.yes') : '',
      withInterval(one.saving, decimal),
      withInterval(one.worseOff, pupils),
      withInterval(one.unplaced, changeFrom(unplacedToday)),
      ...(hasKm ? [intervalCell(one.km, (change) => restingOn(students, signed(change, 2)))] : []),
    ]);
    const labels = [
      SCHOOLS_LABEL,
      msg('closures.unbeaten'),
      msg('closures.yearlySaving'),
      msg('closures.studentsWorseOff'),
      msg('closures.changeStudentsNo'),
      ...(hasKm ? [msg('closures.changeAverageJourney')] : []),
    ];
    const moves = options.map((one) => [optionLabel(one, nameOf), destinationsOf(one, nameOf), pupils(one.displaced)]);
    const where = table(
      WHERE_THEY_GO,
      [SCHOOLS_LABEL, msg('closures.whereTheyGo'), msg('closures.pupilsToday')],
      moves,
      2,
    );
    const ranked = table(title, labels, figures, 2);
    return all === rankings[0]
      ? [ranked, { type: 'details', title: WHERE_THEY_GO, blocks: [where] }]
      : [{ type: 'details', title, blocks: [ranked, where] }];
  };
  const notes = [
    msg('closures.orderSavingEach'),
    msg('closures.bracketsHoldIntervals', { draws: decimal(draws) }),
    rankings.length > 1 &&
      shortlisted < candidates &&
      msg('closures.setsMadeBest', { shortlisted: decimal(shortlisted) }),
    spec.change === 'merge' && msg('closures.mergerAssumesSchool'),
    spec.model === undefined && msg('closures.familiesKeepTheir'),
    msg('closures.costsStudentsData'),
  ];
  return [
    paragraph(closureFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    ...rankings.flatMap(ranking),
    paragraph(joined(notes, ' '), 'muted'),
  ];
}
