import { paragraph, table, type Block } from '../../../document/blocks';
import { formulaInWords } from '../../../market/describe/term-words';
import { decimal, digitsFor, rounded } from '../../../text/format';
import { msg, phrase } from '../../../text/message';
import type { SchoolAttributes } from './effects';

/** What schools' attributes are worth, once it is allowed that schools also differ in ways that are not recorded. */
export function schoolAttributeBlocks({ schoolAttributes }: { schoolAttributes?: SchoolAttributes }): Block[] {
  if (!schoolAttributes) return [];
  const { schools, residualSd, perKm, coefficients } = schoolAttributes;
  const rows = coefficients.map(({ term, level, estimate, se, low, high }) => [
    level === undefined ? formulaInWords(term) : phrase`${formulaInWords(term)}: ${level}`,
    ...[estimate, low, high].map((value) => decimal(value / (perKm ?? 1), digitsFor(se / (perKm ?? 1), 2))),
  ]);
  const unit = perKm ? msg('logit.km') : msg('logit.utilityUnits');
  return [
    { type: 'heading', text: msg('logit.whatSchoolsAttributes') },
    paragraph(
      msg('logit.intervalsAboveTreat', {
        schools: decimal(schools),
        residualSd: rounded(residualSd / (perKm ?? 1), 2),
        unit,
      }),
    ),
    table(
      msg('logit.worthOneMore', { unit }),
      [msg('logit.attribute'), msg('logit.estimate'), msg('logit.from'), msg('logit.to')],
      rows,
    ),
  ];
}
