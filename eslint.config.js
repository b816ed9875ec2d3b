import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point one way: entries, classes, sources, operators, engine, platform, protocol. */
const ABOVE_CLASSES = String.raw`(^|/)(polyfill|node|fn)/|^\.\.?/(index|fn|to-extra|compile)\.js$`;
const ABOVE_SOURCES = String.raw`(^|/)(polyfill|node|fn)/|\.\./(index|fn|to-extra|compile|h-(async-)?iterator)\.js$`;
const forbid = (files, regex) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex, message: 'See the layout in docs/architecture.md.' }] },
    ],
  },
});

export default defineConfig(
  globalIgnores(['dist', 'bench/generated', 'coverage', 'reference', 'reports', '.stryker-tmp']),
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
      'no-restricted-syntax': [
        'error',
        { selector: 'StaticBlock', message: "React Native's Babel preset refuses static blocks." },
        {
          selector: 'CallExpression[callee.property.name="at"]',
          message: 'Older Hermes lacks at().',
        },
      ],
      // An iterator passes on whatever was thrown, and calls methods that it has cached.
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      '@typescript-eslint/unbound-method': 'off',
      // `Status` and `Trait` are sets of bits.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  forbid(['lib/h-iterator.ts'], ABOVE_CLASSES),
  forbid(['lib/h-async-iterator.ts'], `${ABOVE_CLASSES}|/h-iterator`),
  forbid(['lib/fn/**'], '/h-(async-)?iterator|polyfill/'),
  forbid(['lib/sources/**'], ABOVE_SOURCES),
  forbid(['lib/operators/**'], `${ABOVE_SOURCES}|/sources/`),
  forbid(['lib/engine/**'], `${ABOVE_SOURCES}|/sources/|/operators/`),
  forbid(['lib/platform/**'], String.raw`^\.\./(?!protocol/)`),
  forbid(['lib/protocol/**'], String.raw`^\.\./`),
  forbid(['polyfill/**'], String.raw`/lib/(?!protocol/|types\.js$)`),
);
