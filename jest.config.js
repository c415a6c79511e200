const shared = {
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['ts-jest', { useESM: true, diagnostics: false }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  roots: ['<rootDir>/test'],
};

export default {
  testTimeout: 60_000,
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  projects: [
    {
      ...shared,
      displayName: 'main',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/interop/', '<rootDir>/test/browser/'],
    },
    { ...shared, displayName: 'interop', testMatch: ['**/test/interop/**/*.test.ts'] },
    { ...shared, displayName: 'browser', testMatch: ['**/test/browser/**/*.test.ts'] },
  ],
};
