import type { Admitted } from '../../admission/admit';
import { prioritiesFor } from '../../admission/clearing/prepare-round';
import { overApplications, unknownSchoolWarnings } from '../../admission/rules/formulas';
import type { Market } from '../../market/market';
import { pupils } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';

function lastInQueue({ round }: Admitted): Warning[] {
  const blanks = round.order?.filter((value) => value === -Infinity).length;
  if (!blanks) return [];
  return [
    {
      code: 'missing-priority',
      message: msg('replay.queuesOrderNo', { students: pupils(blanks) }),
    },
  ];
}

function refused(market: Market, { rulebook, assessment: { lists, failed } }: Admitted): Warning[] {
  return rulebook.requirements.flatMap(({ name, formula }, index) => {
    const values = overApplications(market, lists, formula, prioritiesFor(market, lists));
    const blanks = values.filter((value, at) => Number.isNaN(value) && failed?.[at] === index).length;
    const message = msg('replay.requirementNoValue', { name, applications: pupils(blanks) });
    return blanks > 0 ? [{ code: 'missing-requirement', message }] : [];
  });
}

function formulasOf({ round, rulebook, assessment }: Admitted): string[] {
  const { reserves = [], caps = [] } = rulebook.seating(round.seats).plan ?? {};
  return [...assessment.sheet.measures.flat(), ...rulebook.requirements, ...reserves, ...caps].map(
    ({ formula }) => formula,
  );
}

/** Where a blank cell, or one that names no school, counted against a student. */
export function blankWarnings(market: Market, admitted: Admitted): Warning[] {
  return [
    ...admitted.assessment.sheet.warnings,
    ...lastInQueue(admitted),
    ...refused(market, admitted),
    ...unknownSchoolWarnings(market, formulasOf(admitted)),
  ];
}
