import { quantileOfSorted } from '../../numerics/summary';
import { didYouMean, InputError, quoteList } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { AttributeOwner } from '../data-profile';
import type { Market } from '../market';
import { finderOf } from '../names';
import { decimalYear } from './dates';
import { formulaError, type BinaryOperator, type Expression } from './parse';
import { findVariable, type Variable } from './scope';
import { combine, constant, transform, type Values } from './values';
import { answersOf, holdsAnswers, readAnswers } from './yes-no';

type Operation = (x: number, y: number) => number;

/** A test of a missing value is missing, never false. */
function test(holds: (x: number, y: number) => boolean): Operation {
  return (x, y) => (Number.isNaN(x) || Number.isNaN(y) ? NaN : Number(holds(x, y)));
}

const OPERATORS: Record<BinaryOperator, Operation> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
  // JavaScript makes 1 of a missing value to the power 0.
  '^': (x, y) => (Number.isNaN(x) ? NaN : x ** y),
  '==': test((x, y) => x === y),
  '!=': test((x, y) => x !== y),
  '<': test((x, y) => x < y),
  '<=': test((x, y) => x <= y),
  '>': test((x, y) => x > y),
  '>=': test((x, y) => x >= y),
  // One side can settle these, which lets `not missing(x) and x > 5` work.
  and: (x, y) => (x === 0 || y === 0 ? 0 : Number.isNaN(x + y) ? NaN : 1),
  or: (x, y) => (x || y ? 1 : Number.isNaN(x + y) ? NaN : 0),
};

const ONE_ARGUMENT = new Map<string, (x: number) => number>([
  ['log', Math.log],
  ['ln', Math.log],
  ['log10', Math.log10],
  ['exp', Math.exp],
  ['sqrt', Math.sqrt],
  ['abs', Math.abs],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['round', (x) => Math.sign(x) * Math.round(Math.abs(x))],
]);
const STATISTICS = ['quantile', 'median', 'mean', 'sd'];
const FUNCTIONS = [...ONE_ARGUMENT.keys(), 'min', 'max', 'if', 'missing', ...STATISTICS, 'date'];

/** A column of yes and no may have a few other values, such as "unknown". */
const MOST_ANSWERS = 10;

/** The one level that is the same yes or no as a text, or -1. Among other values, a lone N could be north. */
function sameAnswer(levels: string[], text: string): number {
  const [wanted, ...answers] = readAnswers([text, ...levels]);
  const inWords = answers.filter((_, at) => /\D/.test(levels[at]));
  if (!holdsAnswers(levels) && !(inWords.includes(0) && inWords.includes(1))) return -1;
  return answers.indexOf(wanted) === answers.lastIndexOf(wanted) ? answers.indexOf(wanted) : -1;
}

/** Numbers, or text held as indices into `levels`. */
export interface Evaluated {
  values: Values;
  levels?: string[];
}

/** Works out the parts of one formula against a market, and notes which variables they use. */
export class Evaluator {
  readonly used: Variable[] = [];

  constructor(
    private readonly market: Market,
    private readonly formula: string,
    private readonly prefer?: AttributeOwner,
    /** Called, in place of a refusal, when text is compared with a value that never occurs. */
    private readonly absentLevel?: () => void,
  ) {}

  evaluate(tree: Expression): Evaluated {
    switch (tree.type) {
      case 'number':
        return { values: constant(tree.value) };
      case 'text':
        return { values: constant(0), levels: [tree.value] };
      case 'name':
        return this.variable(tree);
      case 'unary': {
        const operation = tree.operator === '-' ? (x: number) => -x : (x: number) => OPERATORS['=='](x, 0);
        return { values: transform(this.market, this.number(tree.operand), operation) };
      }
      case 'binary':
        return { values: this.binary(tree.operator, tree.left, tree.right) };
      case 'call': {
        const { basis } = this.market;
        if (basis && STATISTICS.includes(tree.name))
          return new Evaluator(basis, this.formula, this.prefer).evaluate(tree);
        return { values: this.call(tree.name, tree.args) };
      }
    }
  }

  number(tree: Expression): Values {
    return this.asNumber(this.evaluate(tree));
  }

  private fail(cause: Text, remedy: Text): never {
    throw formulaError(this.formula, cause, remedy);
  }

  private asNumber({ values, levels }: Evaluated): Values {
    if (!levels) return values;
    const answers = values.varies !== 'never' && answersOf(levels);
    if (answers) return transform(this.market, values, (code) => answers[code] ?? NaN);
    return this.fail(
      msg('market.textUsedNumber', { levels: quoteList(levels, 3) }),
      msg('market.compareValueX', { level: levels[0] ?? '' }),
    );
  }

  private variable(reference: { name: string; owner?: AttributeOwner }): Evaluated {
    const variable = findVariable(this.market, this.formula, reference, this.prefer);
    for (const { attribute } of variable.sources) {
      if (attribute.kind === 'number' && attribute.unreadable) throw new InputError(attribute.unreadable);
    }
    this.used.push(variable);
    return { values: variable.values(), levels: variable.levels };
  }

  private binary(operator: BinaryOperator, leftTree: Expression, rightTree: Expression): Values {
    const [left, right] = [this.evaluate(leftTree), this.evaluate(rightTree)];
    this.checkDated(leftTree, right.values);
    this.checkDated(rightTree, left.values);
    if ((operator === '==' || operator === '!=') && (left.levels || right.levels)) {
      const swap = left.values.varies === 'never' || (this.isSchool(right.levels) && left.levels);
      const [base, other] = swap ? [right, left] : [left, right];
      // Yes and no are 1 and 0 when they meet a number.
      const counted = !other.levels && base.levels?.some((level) => /\D/.test(level)) && answersOf(base.levels);
      const mixed = !base.levels && other.values.varies !== 'never';
      if (!counted && !mixed)
        return combine(this.market, base.values, this.recode(other, base.levels), OPERATORS[operator]);
    }
    return combine(this.market, this.asNumber(left), this.asNumber(right), OPERATORS[operator]);
  }

  /** A date exported as a count of days, or as 20150930, would be later than every real one. */
  private checkDated(tree: Expression, other: Values): void {
    if (tree.type !== 'call' || tree.name !== 'date' || other.varies === 'pair') return;
    if (other.values.some((value) => value > 9999))
      this.fail(msg('market.dateMeetsNumber'), msg('market.exportColumnDates'));
  }

  private isSchool(levels: string[] | undefined): boolean {
    return levels === this.market.schools.ids;
  }

  /** Finds a text among some levels, or gives -1. A school also goes by its name, and yes and no by any spelling. */
  private positionIn(levels: string[]): (text: string) => number {
    if (this.isSchool(levels)) return (text) => finderOf(this.market).one(text) ?? -1;
    const positions = new Map(levels.map((level, index) => [level, index]));
    return (text) => positions.get(text) ?? (levels.length <= MOST_ANSWERS ? sameAnswer(levels, text) : -1);
  }

  /** One side of a comparison, in the other side's terms: indices into its levels, or numbers if it has none. */
  private recode({ values, levels }: Evaluated, target: string[] | undefined): Values {
    if (values.varies !== 'never') {
      if (!levels || !target) return this.fail(msg('market.textComparedNumber'), msg('market.compareLike'));
      const codes = levels.map(this.positionIn(target));
      return transform(this.market, values, (code) => codes[code] ?? NaN);
    }
    const written = levels?.[0] ?? String(values.values[0]);
    if (!target) {
      if (written.trim() !== '' && Number.isFinite(Number(written))) return constant(Number(written));
      return this.fail(msg('market.numberComparedText', { written }), msg('market.compareNumber'));
    }
    // A misspelt level would otherwise give an empty group without a word.
    const position = this.positionIn(target)(written);
    if (position >= 0) return constant(position);
    this.absentLevel?.();
    if (this.absentLevel) return constant(-1);
    return this.fail(
      msg('market.valueNotData', { written }),
      msg('market.values', { guess: didYouMean(written, target), target: quoteList(target) }),
    );
  }

  private call(name: string, args: Expression[]): Values {
    if (!FUNCTIONS.includes(name)) {
      this.fail(
        msg('market.thereNoFunction', { name }),
        msg('market.use', { guess: didYouMean(name, FUNCTIONS), functions: FUNCTIONS.join(', ') }),
      );
    }
    const extreme = name === 'min' || name === 'max';
    const wanted = extreme
      ? Math.max(2, args.length)
      : name === 'if' || name === 'date'
        ? 3
        : name === 'quantile'
          ? 2
          : 1;
    if (args.length !== wanted)
      this.fail(msg('market.argumentS', { name, count: args.length }), msg('market.give', { wanted }));
    const { market } = this;
    if (name === 'missing') return transform(market, this.evaluate(args[0]).values, (x) => Number(Number.isNaN(x)));

    const values = args.map((arg) => this.number(arg));
    if (extreme) return values.reduce((a, b) => combine(market, a, b, Math[name]));
    if (name === 'date') {
      const [year, month, day] = values.map((one) => (one.varies === 'never' ? one.values[0] : NaN));
      const date = decimalYear(year, month, day);
      return Number.isNaN(date) ? this.fail(msg('market.thereNoSuch'), msg('market.writeDate')) : constant(date);
    }
    if (name === 'if') {
      const whenTrue = combine(market, values[0], values[1], (holds, x) => (holds === 0 ? 0 : holds ? x : NaN));
      const whenFalse = combine(market, values[0], values[2], (holds, x) => (holds ? 0 : x));
      return combine(market, whenTrue, whenFalse, OPERATORS['+']);
    }
    const simple = ONE_ARGUMENT.get(name);
    return simple ? transform(market, values[0], simple) : constant(this.statistic(name, values[0], values[1]));
  }

  /** Over the students who have a value, or over schools for a school attribute. */
  private statistic(name: string, of: Values, probability: Values = constant(0.5)): number {
    if (of.varies === 'pair')
      return this.fail(msg('market.givenValuePair', { name }), msg('market.giveStudentAttribute'));
    const sorted = of.values.filter((x) => !Number.isNaN(x)).sort();
    const average = sorted.reduce((sum, x) => sum + x, 0) / sorted.length;
    if (name === 'mean') return average;
    if (name === 'sd') return Math.sqrt(sorted.reduce((sum, x) => sum + (x - average) ** 2, 0) / (sorted.length - 1));
    const share = probability.varies === 'never' ? probability.values[0] : NaN;
    if (!(share >= 0 && share <= 1)) this.fail(msg('market.shareNotFrom'), msg('market.writeLowest'));
    return quantileOfSorted(sorted, share);
  }
}
