import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { decimal, digitsFor, exact, percent, rounded, withInterval } from '../../text/format';
import { identificationBlocks } from '../common/describe-identification';
import { termLabel } from '../common/labels';
import type { Coefficient } from '../result';
import type { AverageEffect, FitMeasures, TwoSidedResult } from './result';

/** With more levels than this, each coefficient gets a row instead of each level a column. */
const LEVELS_SIDE_BY_SIDE = 4;

/** These checks fail over a constant, and leave the other coefficients standing. */
const OF_CONSTANTS = ['vacancies', 'reach'];

type Named = Pick<Coefficient, 'side' | 'term' | 'level'>;

/** A row a term and a column a level, as in He, Sinha and Sun's Table II. */
function byLevelTable<Entry extends Named>(
  title: string,
  entries: Entry[],
  levels: string[] | undefined,
  cell: (entry: Entry) => string,
): Block[] {
  const across = levels && levels.length <= LEVELS_SIDE_BY_SIDE ? levels : [];
  const placed = entries.map((entry) => {
    const column =
      across.find((level) => entry.level === level) ?? across.find((level) => entry.level?.startsWith(`${level}:`));
    const rest = column === undefined ? entry.level : entry.level?.slice(column.length + 1);
    return { entry, column: column ?? 'Estimate', row: rest ? `${termLabel(entry)}: ${rest}` : termLabel(entry) };
  });
  const columns = [...across, 'Estimate'].filter(
    (name, at, all) => all.indexOf(name) === at && placed.some(({ column }) => column === name),
  );
  const rows = [...new Set(placed.map(({ row }) => row))].map((row) => [
    row,
    ...columns.map((column) => {
      const found = placed.find((one) => one.row === row && one.column === column);
      return found ? cell(found.entry) : row === termLabel({ side: 'scale', term: '' }) ? 'Fixed at 1' : '';
    }),
  ]);
  return entries.length > 0 ? [table(title, ['Term', ...columns], rows)] : [];
}

function coefficientTables({ coefficients, converged, sampling, twoSided, identification }: TwoSidedResult): Block[] {
  const doubt = identification?.grade === 'not-identified' ? ' (not identified)' : '';
  const status = converged ? doubt : sampling ? ' (not converged)' : ' (first look)';
  const marked = identification?.nearPrior ?? [];
  const cell = ({ estimate, se, side, term, level }: Coefficient): string => {
    const mark = marked.some((one) => one.side === side && one.term === term && one.level === level) ? ' †' : '';
    return `${decimal(estimate, digitsFor(se, 2))} (${decimal(se, digitsFor(se, 2))})${mark}`;
  };
  const [families, schools] = [false, true].map((isSchool) =>
    coefficients.filter(({ side }) => (side === 'school') === isSchool),
  );
  return [
    ...byLevelTable(`Families' coefficients${status}`, families, twoSided.levels, cell),
    ...byLevelTable(`Schools' coefficients${status}`, schools, twoSided.levels, cell),
    paragraph(
      `Each cell is ${sampling ? 'a posterior mean, with its standard deviation' : 'the best fit, with a rough standard error'} in brackets.` +
        (marked.length > 0 ? ' † marks a posterior that is little narrower than its prior.' : ''),
      'muted',
    ),
  ];
}

const listed = (items: string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
const sign = ({ utility }: AverageEffect): number => Number(utility.low > 0) - Number(utility.high < 0);

/** One term's effects at every level, as a sentence or three. */
function sentence(effects: AverageEffect[]): string {
  const [{ side, term, binary, step, averaged }] = effects;
  const name = `“${formulaInWords(term)}”`;
  const families = side === 'student';
  const who = families ? (averaged ? 'Average families' : 'Families') : averaged ? 'Average schools' : 'Schools';
  const what = `${families ? 'schools' : 'students'} ${binary ? 'marked' : 'with higher'} ${name}`;
  const clauses = [1, -1, 0].flatMap((direction) => {
    const own = effects.filter((effect) => sign(effect) === direction);
    if (own.length === 0) return [];
    const levels = own.flatMap(({ level }) => level ?? []);
    const few = levels.length <= LEVELS_SIDE_BY_SIDE;
    const where =
      own.length === effects.length
        ? ''
        : few
          ? `, at ${listed(levels)} schools`
          : `, at ${levels.length} of ${effects.length} levels`;
    if (direction === 0) return [`There is no clear sign that ${who.toLowerCase()} care about ${name}${where}.`];
    if (families && name === '“distance”')
      return [`${who} prefer ${direction > 0 ? 'more distant' : 'nearer'} schools${where}.`];
    const kms = own.flatMap(({ km, level }) =>
      km && few ? [`${rounded(Math.abs(km.mean), 2)} km${own.length > 1 ? ` (${level})` : ''}`] : [],
    );
    const worth =
      kms.length > 0
        ? `: ${binary ? 'it' : `a difference of ${rounded(step, 1)}`} is worth ${listed(kms)} of travel`
        : '';
    return [`${who} ${direction > 0 ? 'prefer' : 'avoid'} ${what}${where}${worth}.`];
  });
  return clauses.join(' ');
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
      binary ? formulaInWords(term) : `${formulaInWords(term)}, per ${rounded(step, 1)}`,
    ),
    levels.map((level) => ({
      name: level ?? 'Estimate',
      values: rows.map(({ term }) => charted.find((effect) => effect.term === term && effect.level === level)?.[unit]),
    })),
    unit === 'km' ? 'Extra km that a family would travel' : 'Effect on utility',
    (value) => exact(Number(value.toPrecision(3))),
  );
  return [
    sentences,
    { type: 'chart', title: `What ${side === 'student' ? 'families' : 'schools'} value, with 95% intervals`, ...chart },
  ];
}

function fitBlocks({ simulations, school, level, errors }: FitMeasures): Block[] {
  const shares = Object.entries({ 'The right school': school, 'The right type of school': level }).flatMap(
    ([name, share]) =>
      share
        ? [[name, percent(share.model), percent(share.random), `${decimal(share.model / share.random, 2)} times`]]
        : [],
  );
  const rows = errors.map(({ attribute, of, model, random }) => [
    of === 'student' ? `${attribute}, averaged at each school` : `${attribute} of each student's school`,
    ...[model, random].map((error) => decimal(error, digitsFor(random, 3))),
    random > 0 ? `${percent(Math.abs(1 - model / random), 0)} ${model <= random ? 'lower' : 'higher'}` : '',
  ]);
  return [
    { type: 'heading', text: 'How well the model fits' },
    paragraph(
      `In ${simulations} markets simulated afresh, the model puts ${percent(school.model)} of students at their actual ` +
        `school. Random preferences would put ${percent(school.random)} there.`,
    ),
    table('Students placed as observed', ['Outcome', 'Model', 'Random', 'Model against random'], shares),
    ...(rows.length > 0
      ? [table('Root-mean-square errors', ['Attribute', 'Model', 'Random', 'Model against random'], rows)]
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
    return [...coefficientTables(result), ...checks, ...(fit ? fitBlocks(fit) : [])];
  }
  const accepted = acceptable.map((share) => [
    share.level ?? 'All selecting schools',
    withInterval(share, (x) => percent(x, 0)),
  ]);
  const schools = [
    ...effectBlocks(effects, 'school'),
    ...(accepted.length > 0
      ? [
          table(
            'Students whom a school would take rather than leave a seat empty',
            ['Schools', 'Share of students'],
            accepted,
          ),
        ]
      : []),
  ];
  const travel = (result.willingnessToTravel ?? []).map((one) => ({ side: 'student' as const, ...one }));
  const travelTable = byLevelTable(
    'Extra km that a family would travel for one unit of each term',
    travel,
    levels,
    ({ estimate, low, high }) =>
      withInterval({ mean: estimate, low, high }, (km) => decimal(km, digitsFor(high - low, 2))),
  );
  const section = (text: string, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ type: 'heading', text }, ...blocks] : [];
  return [
    ...section('What families value', effectBlocks(effects, 'student')),
    ...section('What schools value', schools),
    ...section('Coefficients', coefficientTables(result)),
    ...(travelTable.length > 0
      ? [{ type: 'details' as const, title: 'Willingness to travel', blocks: travelTable }]
      : []),
    ...checks,
    ...(fit ? fitBlocks(fit) : []),
  ];
}
