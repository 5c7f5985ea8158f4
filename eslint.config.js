import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Bytes above 0x7f beside `\w` or a range of letters, within one pair of brackets.
const HIGH_BYTES = String.raw`\\+x80-\\+xff`;
const LETTERS = String.raw`(\\w|a-z)`;
const NAME_PATTERN = String.raw`/${LETTERS}[^\]]*${HIGH_BYTES}|${HIGH_BYTES}[^\]]*${LETTERS}/i`;

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.{ts,cts}'], extends: [tseslint.configs.recommended] },
  {
    files: ['**/*.{ts,cts}'],
    ignores: ['test/**', 'vitest.config.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.{ts,cts}'],
    ignores: ['php/text/identifiers.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[`Literal[raw=${NAME_PATTERN}]`, `TemplateElement[value.raw=${NAME_PATTERN}]`].map((selector) => ({
          selector,
          message: 'Build on the patterns for PHP names in php/text/identifiers.',
        })),
      ],
    },
  },
  {
    files: ['php/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['toLowerCase', 'toUpperCase', 'trim', 'trimStart', 'trimEnd'].map((property) => ({
          property,
          message: 'This damages bytes above 0x7f. Use the ASCII-only version in php/text/bytes.',
        })),
      ],
    },
  },
);
