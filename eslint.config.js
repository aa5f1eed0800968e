import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const SERVICES = ['alerts', 'console', 'fleet', 'ingest', 'planner', 'simulator'];

const forbidImports = (files, group, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});

export default defineConfig(
  { ignores: ['dist', '.fairlead'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['services/**/*.{ts,tsx}', 'shared/**/*.ts'],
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
  forbidImports(['shared/**'], ['**/services/**'], 'Shared code knows no service.'),
  forbidImports(
    ['shared/{model,recovery,fleet,planning}/**'],
    ['**/services/**', '**/bus/**', 'node:fs*', 'node:net', 'node:http*', '@nats-io/*'],
    'This code is pure: it does no I/O.',
  ),
  ...SERVICES.map((service) =>
    forbidImports(
      [`services/${service}/**`],
      [...SERVICES, 'cli'].filter((other) => other !== service).map((other) => `../${other}/**`),
      'Services meet only on NATS.',
    ),
  ),
);
