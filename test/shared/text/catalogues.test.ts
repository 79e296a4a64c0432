import { LANGUAGES, languageOf } from '@shared/text/catalogues';
import { pupils } from '@shared/text/cells';
import { decimal } from '@shared/text/format';
import { listed, msg } from '@shared/text/message';
import { Printer } from '@shared/text/printer';
import { EXACT } from '@shared/text/privacy';
import { IntlMessageFormat } from 'intl-messageformat';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/shared-data';

const english = LANGUAGES.en.messages;
const sources = globSync('src-*/**/*.{ts,vue}', { cwd: ROOT }).map((file) => readFileSync(join(ROOT, file), 'utf8'));

function argumentsOf(template) {
  const within = (parts) =>
    parts.flatMap(({ type, value, options = {} }) => [
      ...(type === 0 || value === undefined ? [] : [value]),
      ...Object.values(options).flatMap((option) => within(option.value)),
    ]);
  return [...new Set(within(new IntlMessageFormat(template, 'en', undefined, { ignoreTag: true }).getAst()))].sort();
}

test('every key that the source asks for is in the catalogue, and every key there is asked for', () => {
  const asked = sources.flatMap((text) => [...text.matchAll(/'([a-z]\w*(?:\.\w+)+)'/gi)].map(([, key]) => key));
  const used = new Set(asked);
  expect(Object.keys(english).filter((key) => !used.has(key.replace(/\.window$/, '')))).toEqual([]);
  const called = sources.flatMap((text) => [...text.matchAll(/\b(?:msg|tr)\(\s*'(.+?)'/g)].map(([, key]) => key));
  expect(called.filter((key) => !(key in english))).toEqual([]);
});

test('every message is given the values that it prints', () => {
  const lacking = [];
  let seen = 0;
  for (const text of sources)
    for (const { 1: key, index, 0: head } of text.matchAll(/\b(?:msg|tr)\(\s*'([\w.]+)'(?=\s*[,)])/g)) {
      const rest = `f(0${text.slice(index + head.length, index + 3000)}`;
      let call = ts.createSourceFile('call.ts', rest, ts.ScriptTarget.Latest).statements[0];
      while (!ts.isCallExpression(call) || call.expression.text !== 'f') call = ts.forEachChild(call, (one) => one);
      const given = call.arguments[1] ? call.arguments[1].properties?.map(({ name }) => name?.text) : [];
      if (!given || given.includes(undefined)) continue;
      seen++;
      const wanted = [key, `${key}.window`].flatMap((one) => argumentsOf(english[one] ?? ''));
      lacking.push(...wanted.filter((name) => !given.includes(name)).map((name) => `${key}: ${name}`));
    }
  expect(seen).toBeGreaterThan(3000);
  expect(lacking).toEqual([]);
});

test.each(Object.keys(LANGUAGES))('the catalogue "%s" has the keys of English, with the same values', (language) => {
  const { messages } = LANGUAGES[language];
  expect(Object.keys(messages).sort()).toEqual(Object.keys(english).sort());
  const differing = Object.keys(english).filter(
    (key) => String(argumentsOf(messages[key])) !== String(argumentsOf(english[key])),
  );
  expect(differing).toEqual([]);
});

test('Spanish has its own plurals, lists and numbers', () => {
  const { say } = new Printer({ language: 'es', tag: 'es-CL' }, EXACT);
  expect([1, 12_345].map((rows) => say(msg('import.rowRowsChanged', { rows: pupils(rows) })))).toEqual([
    expect.stringMatching(/\b1 fila\b/),
    expect.stringMatching(/\b12\.345 filas\b/),
  ]);
  expect(say(listed(['a', 'b', decimal(0.5, 1)]))).toBe('a, b y 0,5');
  expect(['es_CL.UTF-8', 'es-MX', 'cs-CZ'].map(languageOf)).toEqual(['es', 'es', 'en']);
});

test('a saved message whose key has gone keeps its English', () => {
  const { say } = new Printer({ language: 'es', tag: 'es-CL' }, EXACT);
  expect(say({ $: 'message', key: 'gone', saved: '{count} left', values: { count: pupils(3) } })).toBe('3 left');
});
