import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';
import { layers } from './resources/lint/layers.ts';

const node = { group: ['node:*', 'electron'], message: 'Only src-main may use Node or Electron.' };
const main = { group: ['@main/*', '**/src-main/**'], message: 'Nothing imports src-main.' };
const renderer = { group: ['**/src-renderer/**', 'vue', 'pinia'], message: 'Nothing imports src-renderer.' };
const forbid = (paths, ...patterns) => ({ 'no-restricted-imports': ['error', { paths, patterns }] });

export default typescript.config(
  { ignores: ['out', 'dist', 'test-output'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'vue/no-v-html': 'error' } },
  {
    files: ['src-*/**/*.{ts,vue}'],
    plugins: { seatwise: { rules: { layers } } },
    rules: {
      'seatwise/layers': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use a keyed stream from numerics/random.' },
      ],
    },
  },
  { files: ['src-shared/**'], rules: forbid(builtinModules, node, main, renderer) },
  { files: ['src-main/**'], rules: forbid([], renderer) },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: forbid(builtinModules, node, main),
  },
  { files: ['*.js', 'resources/**', 'test/**'], languageOptions: { globals: globals.node } },
  // Functions passed to the browser driver run in the page.
  { files: ['test/**'], languageOptions: { globals: globals.browser } },
);
