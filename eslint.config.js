import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';
import { FORBIDDEN_IMPORTS, MODEL_ONLY_FIELDS, PURE } from './scripts/floor-plan.js';

export default defineConfig(
  { ignores: ['dist', '.fairlead'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['services/**/*.{ts,tsx}', 'shared/**/*.ts', 'scripts/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['services/console/web/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Identifier, JSXIdentifier)[name=/innerHTML|outerHTML|insertAdjacentHTML/i]',
          message: "Users' text stays text.",
        },
      ],
    },
  },
  {
    files: ['{services,shared}/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [
        createNodeResolver({ extensions: ['.ts', '.tsx', '.js'], extensionAlias: { '.js': ['.ts', '.tsx', '.js'] } }),
      ],
    },
    rules: { 'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: FORBIDDEN_IMPORTS }] },
  },
  {
    files: ['{services,shared}/**/*.{ts,tsx}'],
    // Importers only copy these fields from a user's file into a scenario.
    ignores: ['shared/core/model/**', 'shared/platform/importers/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...MODEL_ONLY_FIELDS.map((property) => ({ property, message: 'Call the rule in shared/core/model/rules.' })),
      ],
    },
  },
  {
    files: PURE.map((folder) => `${folder}/**`),
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(?!\\.|zod$|node:crypto$)', message: 'This code is pure: it does no I/O.' }] },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'MemberExpression[object.name=/^(Date|performance)$/][property.name=now], NewExpression[callee.name=Date][arguments.length=0]',
          message: 'This code is pure: time is an argument.',
        },
      ],
    },
  },
);
