import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point one way: entries, classes, sources, operators, faces, calls and ordering, engine, platform, protocol. */
const ENTRIES = String.raw`(^|/)polyfill/|^[./]+/(index|fn|to-extra|compile)\.js$`;
const CLASSES = String.raw`/(h-(async-)?iterator|chainable)\.js$`;
const message = 'See the layout in docs/architecture.md.';
/** Types of the classes may be imported from below them, since that leaves no trace at run time. */
const forbid = (files, regex, valuesOnly = CLASSES) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex, message },
          { regex: valuesOnly, message, allowTypeImports: true },
        ],
      },
    ],
  },
});

export default defineConfig(
  globalIgnores(['**/dist', 'bench/generated', 'coverage', 'reports', '.stryker-tmp']),
  js.configs.recommended,
  // Prettier itself breaks a chain before a computed key, as in `[toExtra]()`.
  {
    rules: {
      'no-unexpected-multiline': 'off',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['spec/**/*.js'],
    languageOptions: { globals: { ...globals.mocha, Iterator: false, AsyncIterator: false } },
  },
  {
    files: ['site/{client,playground}/*.js', 'spec/site/*.js'],
    // site/scripts.js defines the two constants.
    languageOptions: { globals: { ...globals.browser, CONSUMERS: false, WORKER_SOURCE: false } },
  },
  {
    files: ['spec/**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  {
    files: ['lib/**/*.ts', 'polyfill/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^(TReturn|TNext)$' },
      ],
      // One effect a statement.
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-return-assign': ['error', 'always'],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-cond-assign': ['error', 'always'],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
          message: 'Give an assignment a statement of its own.',
        },
        {
          selector: ':not(ExpressionStatement) > UnaryExpression[operator="void"]',
          message: 'Keep void for a promise that is left to run.',
        },
        { selector: 'StaticBlock', message: "React Native's Babel preset refuses static blocks." },
        {
          selector: 'CallExpression[callee.property.name="at"]',
          message: 'Older Hermes lacks at().',
        },
      ],
      // An iterator passes on whatever was thrown, and calls methods that it has cached.
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      '@typescript-eslint/unbound-method': 'off',
      // `Status` is a set of bits.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  {
    files: ['lib/h-*.ts'],
    // Each class merges with an interface that types the methods which `mixIn` adds.
    rules: { '@typescript-eslint/no-unsafe-declaration-merging': 'off' },
  },
  forbid(['lib/h-iterator.ts', 'lib/chainable.ts'], ENTRIES, ENTRIES),
  forbid(['lib/h-async-iterator.ts'], ENTRIES),
  forbid(['lib/sources/**', 'lib/fn/**'], ENTRIES),
  forbid(['lib/operators/**'], `${ENTRIES}|/(sources|fn)/`),
  forbid(['lib/faces/**'], `${ENTRIES}|/(sources|fn|operators)/`),
  forbid(['lib/{calls,ordering}/**'], `${ENTRIES}|${CLASSES}|/(sources|fn|operators|faces)/`),
  forbid(['lib/engine/**'], `${ENTRIES}|${CLASSES}|/(sources|fn|operators|faces|calls|ordering)/`),
  forbid(['lib/platform/*'], String.raw`^\.\./(?!protocol/|types\.js$)`),
  forbid(['lib/platform/streams/**'], String.raw`^\.\./\.\./(?!protocol/|types\.js$)`),
  forbid(['lib/protocol/**'], String.raw`^\.\./`),
  forbid(['polyfill/**'], String.raw`/lib/(?!protocol/|types\.js$)`),
);
