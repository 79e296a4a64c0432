import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { shareOf, withInterval, withSpread } from '../../text/cells';
import { decimal, digitsFor, exact, percent, rounded } from '../../text/format';
import { distinct, identityOf, joined, listed, lowerCase, msg, phrase, type Text } from '../../text/message';
import { identificationBlocks } from '../common/describe-identification';
import { levelInWords, termLabel } from '../common/labels';
import type { Coefficient } from '../result';
import type { AverageEffect, FitMeasures, TwoSidedResult } from './result';

/** With more levels than this, each coefficient gets a row instead of each level a column. */
const LEVELS_SIDE_BY_SIDE = 4;

/** These checks fail over a constant, and leave the other coefficients standing. */
const OF_CONSTANTS = ['vacancies', 'reach'];

type Named = Pick<Coefficient, 'side' | 'term' | 'level'>;

/** A row a term and a column a level, as in He, Sinha and Sun's Table II. */
function byLevelTable<Entry extends Named>(
  title: Text,
  entries: Entry[],
  levels: string[] | undefined,
  cell: (entry: Entry) => Text,
): Block[] {
  const across = levels && levels.length <= LEVELS_SIDE_BY_SIDE ? levels : [];
  const placed = entries.map((entry) => {
    const column =
      across.find((level) => entry.level === level) ?? across.find((level) => entry.level?.startsWith(`${level}:`));
    const rest = column === undefined ? entry.level : entry.level?.slice(column.length + 1);
    const label = rest ? phrase`${termLabel(entry)}: ${levelInWords(rest)}` : termLabel(entry);
    return { entry, column, label, row: identityOf(label), isScale: entry.side === 'scale' && !rest };
  });
  const columns = [...across, undefined].filter((level) => placed.some(({ column }) => column === level));
  const rows = distinct(placed, ({ label }) => label).map(({ label, row, isScale }) => [
    label,
    ...columns.map((column) => {
      const found = placed.find((one) => one.row === row && one.column === column);
      return found ? cell(found.entry) : isScale ? msg('twoSided.fixed') : '';
    }),
  ]);
  return entries.length > 0
    ? [table(title, [msg('twoSided.term'), ...columns.map((level) => level ?? msg('twoSided.estimate'))], rows)]
    : [];
}

function coefficientTables({ coefficients, converged, sampling, twoSided, identification }: TwoSidedResult): Block[] {
  const doubt = identification?.grade === 'not-identified' ? msg('twoSided.notIdentified2') : '';
  const status = converged ? doubt : sampling ? msg('twoSided.notConverged') : msg('twoSided.firstLook');
  const marked = identification?.nearPrior ?? [];
  const cell = ({ estimate, se, side, term, level }: Coefficient): Text => {
    const both = withSpread(decimal(estimate, digitsFor(se, 2)), decimal(se, digitsFor(se, 2)));
    return marked.some((one) => one.side === side && one.term === term && one.level === level)
      ? phrase`${both} †`
      : both;
  };
  const [families, schools] = [false, true].map((isSchool) =>
    coefficients.filter(({ side }) => (side === 'school') === isSchool),
  );
  return [
    ...byLevelTable(msg('twoSided.familiesCoefficients', { status }), families, twoSided.levels, cell),
    ...byLevelTable(msg('twoSided.schoolsCoefficients', { status }), schools, twoSided.levels, cell),
    paragraph(msg('twoSided.eachCellPosterior', { ifPosterior: !!sampling, ifMarks: marked.length > 0 }), 'muted'),
  ];
}

const sign = ({ utility }: AverageEffect): number => Number(utility.low > 0) - Number(utility.high < 0);

/** One term's effects at every level, as a sentence or three. */
function sentence(effects: AverageEffect[]): Text {
  const [{ side, term, binary, step, averaged }] = effects;
  const name = phrase`“${formulaInWords(term)}”`;
  const families = side === 'student';
  const who = families
    ? averaged
      ? msg('twoSided.averageFamilies')
      : msg('twoSided.families2')
    : averaged
      ? msg('twoSided.averageSchools')
      : msg('twoSided.schools2');
  const what = msg('twoSided.schoolsStudentsMarked', { ifSchools: families, ifMarked: binary, name });
  const clauses = [1, -1, 0].flatMap((direction) => {
    const own = effects.filter((effect) => sign(effect) === direction);
    if (own.length === 0) return [];
    const levels = own.flatMap(({ level }) => level ?? []);
    const few = levels.length <= LEVELS_SIDE_BY_SIDE;
    const where =
      own.length === effects.length
        ? ''
        : few
          ? msg('twoSided.schools3', { levels: listed(levels) })
          : msg('twoSided.levels2', { count: levels.length, count2: effects.length });
    if (direction === 0) return [msg('twoSided.thereNoClear', { who: lowerCase(who), name, where })];
    if (families && /^(\w+\.)?distance$/.test(term))
      return [msg('twoSided.preferMoreDistant', { who, ifMore: direction > 0, where })];
    const kms = own.flatMap(({ km, level }) =>
      km && few
        ? [msg('twoSided.km', { km: rounded(Math.abs(km.mean), 2), count: own.length > 1 ? ` (${level})` : '' })]
        : [],
    );
    const worth =
      kms.length > 0
        ? msg('twoSided.worthTravel', {
            binary: binary ? msg('twoSided.it') : msg('twoSided.difference', { step: rounded(step, 1) }),
            kms: listed(kms),
          })
        : '';
    return [msg('twoSided.preferAvoid', { who, ifPrefer: direction > 0, what, where, worth })];
  });
  return joined(clauses, ' ');
}

function effectBlocks(all: AverageEffect[], side: AverageEffect['side']): Block[] {
  const effects = all.filter((effect) => effect.side === side);
  if (effects.length === 0) return [];
  const terms = [...new Set(effects.map(({ term }) => term))];
  const sentences: Block = {
    type: 'list',
    items: terms.map((term) => sentence(effects.filter((effect) => effect.term === term))),
  };
  const unit = effects.some(({ km }) => km) ? 'km' : 'utility';
  const charted = effects.filter((effect) => effect[unit]);
  const levels = [...new Set(charted.map(({ level }) => level))];
  if (levels.length > LEVELS_SIDE_BY_SIDE) return [sentences];
  const rows = terms.flatMap((term) => charted.find((effect) => effect.term === term) ?? []);
  const chart = intervalChart(
    rows.map(({ term, binary, step }) =>
      binary ? formulaInWords(term) : msg('twoSided.per', { term: formulaInWords(term), step: rounded(step, 1) }),
    ),
    levels.map((level) => ({
      name: level ?? msg('twoSided.estimate'),
      values: rows.map(({ term }) => charted.find((effect) => effect.term === term && effect.level === level)?.[unit]),
    })),
    unit === 'km' ? msg('twoSided.extraKmFamily') : msg('twoSided.effectUtility'),
    (value) => exact(Number(value.toPrecision(3))),
  );
  return [
    sentences,
    { type: 'chart', title: msg('twoSided.whatFamiliesSchools', { ifFamilies: side === 'student' }), ...chart },
  ];
}

function fitBlocks({ simulations, school, level, errors }: FitMeasures, students: number): Block[] {
  const placed = shareOf(students);
  const outcomes: [Text, FitMeasures['level']][] = [
    [msg('twoSided.rightSchool'), school],
    [msg('twoSided.rightTypeSchool'), level],
  ];
  const shares = outcomes.flatMap(([name, share]) =>
    share
      ? [
          [
            name,
            placed(share.model),
            placed(share.random),
            msg('twoSided.times', { model: decimal(share.model / share.random, 2) }),
          ],
        ]
      : [],
  );
  const rows = errors.map(({ attribute, of, model, random }) => [
    of === 'student'
      ? msg('twoSided.averagedEachSchool', { attribute })
      : msg('twoSided.eachStudentsSchool', { attribute }),
    ...[model, random].map((error) => decimal(error, digitsFor(random, 3))),
    random > 0
      ? msg('twoSided.lowerHigher', { model: percent(Math.abs(1 - model / random), 0), ifLower: model <= random })
      : '',
  ]);
  return [
    { type: 'heading', text: msg('twoSided.howWellModel') },
    paragraph(
      msg('twoSided.marketsSimulatedAfresh', {
        simulations,
        placed: placed(school.model),
        placed2: placed(school.random),
      }),
    ),
    table(
      msg('twoSided.studentsPlacedObserved'),
      [msg('twoSided.outcome'), msg('twoSided.model2'), msg('twoSided.random'), msg('twoSided.modelAgainstRandom')],
      shares,
    ),
    ...(rows.length > 0
      ? [
          table(
            msg('twoSided.rootMeanSquare'),
            [
              msg('twoSided.attribute'),
              msg('twoSided.model2'),
              msg('twoSided.random'),
              msg('twoSided.modelAgainstRandom'),
            ],
            rows,
          ),
        ]
      : []),
  ];
}

export function twoSidedBlocks(result: TwoSidedResult): Block[] {
  const { levels, effects = [], acceptable = [], fit } = result.twoSided;
  const checks = result.identification ? identificationBlocks(result.identification) : [];
  // Numbers that have not settled, or that the data does not decide, are not turned into confident words and pictures.
  if (!result.converged) return [...coefficientTables(result), ...(result.sampling ? checks : [])];
  if (
    result.identification?.findings.some(
      ({ check, grade }) => grade === 'not-identified' && !OF_CONSTANTS.includes(check),
    )
  ) {
    return [...coefficientTables(result), ...checks, ...(fit ? fitBlocks(fit, result.students) : [])];
  }
  const accepted = acceptable.map((share) => [
    share.level ?? msg('twoSided.allSelectingSchools'),
    withInterval(share, shareOf(result.students, 0)),
  ]);
  const schools = [
    ...effectBlocks(effects, 'school'),
    ...(accepted.length > 0
      ? [table(msg('twoSided.studentsWhomSchool'), [msg('twoSided.schools2'), msg('twoSided.shareStudents')], accepted)]
      : []),
  ];
  const travel = (result.willingnessToTravel ?? []).map((one) => ({ side: 'student' as const, ...one }));
  const travelTable = byLevelTable(msg('twoSided.extraKmFamilyWould'), travel, levels, ({ estimate, low, high }) =>
    withInterval({ mean: estimate, low, high }, (km) => decimal(km, digitsFor(high - low, 2))),
  );
  const section = (text: Text, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ type: 'heading', text }, ...blocks] : [];
  return [
    ...section(msg('twoSided.whatFamiliesValue'), effectBlocks(effects, 'student')),
    ...section(msg('twoSided.whatSchoolsValue'), schools),
    ...section(msg('twoSided.coefficients'), coefficientTables(result)),
    ...(travelTable.length > 0
      ? [{ type: 'details' as const, title: msg('twoSided.willingnessTravel'), blocks: travelTable }]
      : []),
    ...checks,
    ...(fit ? fitBlocks(fit, result.students) : []),
  ];
}
