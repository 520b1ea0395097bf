import js from '@eslint/js';
import { defineConfig, globalIgnores, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import tseslint from 'typescript-eslint';

/** Imports point one way: a layer may not import the layers listed for it. */
const above = {
  session: ['page', 'expect', 'model', 'report', 'cli'],
  page: ['expect', 'model', 'report', 'cli'],
  expect: ['model', 'report', 'cli'],
  model: ['report', 'cli'],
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
    files: ['**/*.ts'],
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
  Object.entries(above).map(([layer, layers]) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${[...layers, 'fixtures'].join('|')})(/|$)` }] },
      ],
    },
  })),
);
