import { asTyped } from '../../text/cells';
import { InputError } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { AttributeOwner } from '../data-profile';
import { LIMITS } from '../input/limits';

// Written by hand because the JavaScript expression parsers bind `not` and a leading minus tighter than
// comparisons and powers, which would silently change what `not income > 5` and `-x^2` mean.

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or';

export type Expression =
  | { type: 'number'; value: number }
  | { type: 'text'; value: string }
  | { type: 'name'; name: string; owner?: AttributeOwner }
  | { type: 'unary'; operator: '-' | 'not'; operand: Expression }
  | { type: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { type: 'call'; name: string; args: Expression[] };

interface Token {
  kind: 'number' | 'text' | 'name' | 'quoted' | 'symbol' | 'end';
  text: string;
  at: number;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.]*`;
const TOKEN = new RegExp(
  [
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)`,
    `(?<name>${NAME})`,
    '`(?<quoted>(?:[^`]|``)*)`',
    `(?<text>"(?:[^"]|"")*"|'(?:[^']|'')*')`,
    String.raw`(?<symbol>[=!<>]=|<>|\*\*|&&|\|\||[-+*/^<>=(),])`,
  ].join('|'),
  'uy',
);
const SPELLINGS: Record<string, string> = { '=': '==', '<>': '!=', '**': '^', '&&': 'and', '||': 'or' };
const KEYWORDS = ['and', 'or', 'not'];
const QUALIFIED = /^(student|school|pair)\.(.*)$/s;
const [NOT, COMPARISON, NEGATION] = [3, 4, 7];
const BINDING = new Map<string, number>([
  ['or', 1],
  ['and', 2],
  ...['==', '!=', '<', '<=', '>', '>='].map((operator) => [operator, COMPARISON] as const),
  ['+', 5],
  ['-', 5],
  ['*', 6],
  ['/', 6],
  ['^', 8],
]);
/** A long sum is as deep a tree as it has parts, and trees are walked by recursion. */
const MAX_TOKENS = 2000;

export function formulaError(formula: string, cause: Text, remedy: Text, code = 'bad-formula'): InputError {
  return new InputError({ code, cause: msg('market.formula', { formula: asTyped(formula), cause }), remedy });
}

/** An attribute's name as a formula needs it. */
export function quoteName(name: string): string {
  const plain = new RegExp(`^${NAME}$`, 'u').test(name) && !KEYWORDS.includes(name.toLowerCase());
  return plain && !QUALIFIED.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

export function quoteText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function tokenise(formula: string): Token[] {
  const tooLong = (limit: Text): InputError =>
    formulaError(
      `${formula.slice(0, 40)}…`,
      msg('market.moreThan', { limit }),
      msg('market.splitIntoComputed'),
      'too-large',
    );
  if (formula.length > LIMITS.formulaLength)
    throw tooLong(msg('market.characters', { formulaLength: LIMITS.formulaLength }));
  const tokens: Token[] = [];
  for (let at = 0; at < formula.length;) {
    if (/\s/.test(formula[at])) {
      at++;
      continue;
    }
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(formula);
    if (!match?.groups) {
      const remedy = msg('market.closeEveryQuote');
      throw formulaError(
        formula,
        msg('market.positionCannotRead', { formula: asTyped(formula[at]), at: at + 1 }),
        remedy,
      );
    }
    const { number, name, quoted, text, symbol } = match.groups;
    const push = (kind: Token['kind'], value: string): number => tokens.push({ kind, text: value, at });
    if (number) push('number', number);
    else if (name && KEYWORDS.includes(name.toLowerCase())) push('symbol', name.toLowerCase());
    else if (name) push('name', name);
    else if (text) push('text', text.slice(1, -1).replaceAll(text[0] + text[0], text[0]));
    else if (symbol) push('symbol', SPELLINGS[symbol] ?? symbol);
    else push('quoted', quoted.replaceAll('``', '`'));
    at += match[0].length;
  }
  if (tokens.length > MAX_TOKENS) throw tooLong(msg('market.parts', { maxTokens: MAX_TOKENS }));
  return [...tokens, { kind: 'end', text: '', at: formula.length }];
}

export function parseFormula(formula: string): Expression {
  const tokens = tokenise(formula);
  let [position, depth] = [0, 0];

  function unexpected(wanted: Text): never {
    const token = tokens[position];
    const found =
      token.kind === 'end'
        ? msg('market.endsTooEarly')
        : msg('market.positionUnexpected', { token: token.text, at: token.at + 1 });
    throw formulaError(formula, found, msg('market.putThereName', { wanted }));
  }

  function accept(symbol: string): boolean {
    const found = tokens[position].kind === 'symbol' && tokens[position].text === symbol;
    if (found) position++;
    return found;
  }

  function closed<T>(inside: T): T {
    return accept(')') ? inside : unexpected(msg('market.closingBracket'));
  }

  function named(name: string): Expression {
    if (accept('(')) {
      const args = [expression(0)];
      while (accept(',')) args.push(expression(0));
      return closed({ type: 'call', name: name.toLowerCase(), args });
    }
    const [, owner, rest] = QUALIFIED.exec(name) ?? [];
    if (!owner) return { type: 'name', name };
    if (!rest && tokens[position].kind !== 'quoted') unexpected(msg('market.attribute'));
    return { type: 'name', name: rest || tokens[position++].text, owner: owner as AttributeOwner };
  }

  function operand(): Expression {
    if (accept('(')) return closed(expression(0));
    if (accept('not')) return { type: 'unary', operator: 'not', operand: expression(NOT) };
    if (accept('-')) return { type: 'unary', operator: '-', operand: expression(NEGATION) };
    const { kind, text } = tokens[position];
    if (kind === 'symbol' || kind === 'end') unexpected(msg('market.numberAttribute'));
    position++;
    if (kind === 'number' && !Number.isFinite(Number(text)))
      throw formulaError(formula, msg('market.tooLargeNumber', { text }), msg('market.useSmallerOne'));
    if (kind === 'number') return { type: 'number', value: Number(text) };
    if (kind === 'text') return { type: 'text', value: text };
    return kind === 'quoted' ? { type: 'name', name: text } : named(text);
  }

  function expression(floor: number): Expression {
    if (depth++ > LIMITS.formulaDepth) {
      const cause = msg('market.nestedMoreThan', { formulaDepth: LIMITS.formulaDepth });
      throw formulaError(`${formula.slice(0, 40)}…`, cause, msg('market.splitIntoComputed'), 'too-large');
    }
    const tree = operations(operand(), floor);
    depth--;
    return tree;
  }

  function operations(first: Expression, floor: number): Expression {
    let left = first;
    for (let previous = 0; ;) {
      const token = tokens[position];
      const binding = token.kind === 'symbol' ? (BINDING.get(token.text) ?? 0) : 0;
      if (binding <= floor) return left;
      if (binding === COMPARISON && previous === COMPARISON) {
        throw formulaError(formula, msg('market.twoComparisonsChained'), msg('market.joinThemX'));
      }
      position++;
      const right = expression(token.text === '^' ? NEGATION : binding);
      left = { type: 'binary', operator: token.text as BinaryOperator, left, right };
      previous = binding;
    }
  }

  const tree = expression(0);
  return tokens[position].kind === 'end' ? tree : unexpected(msg('market.operatorSuch'));
}

/** The factors of a product, or the expression alone. */
export function factorsOf(tree: Expression): Expression[] {
  return tree.type === 'binary' && tree.operator === '*' ? [...factorsOf(tree.left), ...factorsOf(tree.right)] : [tree];
}

export function namesIn(tree: Expression): Extract<Expression, { type: 'name' }>[] {
  if (tree.type === 'name') return [tree];
  if (tree.type === 'unary') return namesIn(tree.operand);
  if (tree.type === 'binary') return [...namesIn(tree.left), ...namesIn(tree.right)];
  return tree.type === 'call' ? tree.args.flatMap(namesIn) : [];
}
