import js from '@eslint/js';
import { defineConfig, globalIgnores, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import tseslint from 'typescript-eslint';

/** Imports point down this list, type imports too. */
const LAYERS =
  'cli upkeep runner report trace memory model expect selenium api core launch browsers protocol base in-page'.split(
    ' ',
  );

const BARE_CATCH = 'Log an error that is dropped on purpose, with its reason: see `dropped` in src/base/log.ts.';
const noBareCatch = [
  { selector: 'CatchClause[param=null]', message: BARE_CATCH },
  {
    selector: "CallExpression[callee.property.name='catch'] > ArrowFunctionExpression[params.length=0]",
    message: BARE_CATCH,
  },
];
const noProtocolNames = {
  selector:
    'Literal[value=/^(goog:cdp|moz:|(browser|browsingContext|emulation|input|network|script|session|storage)\\.(set|add|remove|get|create|call|subscribe|perform|navigat|context)|[A-Z][a-zA-Z]+\\.[a-z]+[A-Z]\\w+$)/]',
  message: 'Only protocol/ and browsers/ name a BiDi or DevTools command.',
};
const noBrowserChecks = {
  selector: 'BinaryExpression[operator=/^[!=]==$/] > Literal[value=/^(chromium|firefox|webkit)$/]',
  message: 'Only browsers/ asks which browser it is. Give it a trait or a method there.',
};

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  globalIgnores(['**/node_modules']),
  js.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['bench/suites/**'],
    languageOptions: { globals: { ...globals.mocha, browser: false, expect: false, $: false, $$: false } },
  },
  {
    files: ['**/*.{ts,mts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      // A module that few tests need is loaded where it is used, so that a worker starts quickly.
      '@typescript-eslint/no-require-imports': 'off',
      // Playwright requires a fixture's first parameter to be a pattern, even an empty one.
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{src,fixtures,pages,demo}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Tests carry no annotations, so values from pages and JSON files are untyped there.
    files: ['tests/framework/**/*.ts'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return'].map((kind) => [
        `@typescript-eslint/no-unsafe-${kind}`,
        'off',
      ]),
    ),
  },
  LAYERS.map((layer, index) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${[...LAYERS.slice(0, index), 'fixtures'].join('|')})/` }] },
      ],
    },
  })),
  // The page has no log to write to.
  {
    files: ['{src,fixtures}/**/*.ts'],
    ignores: ['src/in-page/**'],
    rules: {
      'no-restricted-syntax': ['error', ...noBareCatch, noProtocolNames, noBrowserChecks],
      'no-restricted-properties': [
        'error',
        { object: 'URL', property: 'parse', message: 'Node 21 and 22.0 lack it. Use parseUrl.' },
      ],
    },
  },
  { files: ['src/protocol/**/*.ts'], rules: { 'no-restricted-syntax': ['error', ...noBareCatch, noBrowserChecks] } },
  { files: ['src/browsers/**/*.ts'], rules: { 'no-restricted-syntax': ['error', ...noBareCatch] } },
);
