import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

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
