const core = ['description', 'xml', 'oai'];
const belowCatalog = [...core, 'formats', 'platform'];
const features = ['provider', 'harvester', 'accounts', 'links', 'preservation', 'community'];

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
  library: [...belowCatalog, 'catalog', 'harvester'],
  cli: [...belowCatalog, 'catalog', ...features, 'web'],
};

const sqlPackages = ['knex', 'pg'];
const httpPackages = ['express', 'undici', 'node:http', 'node:https'];

function forbiddenPackages(folder) {
  if (folder === 'platform') return ['express'];
  if (folder === 'web' || folder === 'cli') return sqlPackages;
  return [...sqlPackages, ...httpPackages];
}

function rulesFor([folder, allowed]) {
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

/** ESLint configuration that holds the direction of imports. */
export const importDirection = Object.entries(mayImport).map(rulesFor);
