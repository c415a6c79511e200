import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const core = ['description', 'xml', 'oai'];
const belowCatalog = [...core, 'formats', 'platform'];
const features = ['provider', 'harvester', 'accounts'];

/** Each folder of src/, with the folders that it may import. */
const mayImport = {
  description: [],
  xml: [],
  oai: [],
  formats: core,
  platform: [],
  catalog: belowCatalog,
  ...Object.fromEntries(features.map((feature) => [feature, [...belowCatalog, 'catalog']])),
  web: [...belowCatalog, 'catalog', ...features],
  cli: [...belowCatalog, 'catalog', ...features, 'web'],
};

const sqlPackages = ['knex', 'pg'];
const httpPackages = ['express', 'undici', 'node:http', 'node:https'];

function forbiddenPackages(folder) {
  if (folder === 'platform') return ['express'];
  if (folder === 'web' || folder === 'cli') return sqlPackages;
  return [...sqlPackages, ...httpPackages];
}

function importDirection([folder, allowed]) {
  const forbidden = Object.keys(mayImport).filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const patterns = forbidden.map((other) => ({
    regex: `^(\\.\\./)+${other}/`,
    message: `${folder}/ may not import ${other}/: see docs/architecture.md.`,
  }));
  if (folder === 'web' || folder === 'cli') {
    patterns.push({
      regex: '/platform/sql\\.js$',
      message: 'SQL stays out of routes and commands.',
    });
  }
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { paths: forbiddenPackages(folder), patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'legajo-data/', 'legajo-demo/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['test/**'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  Object.entries(mayImport).map(importDirection),
);
