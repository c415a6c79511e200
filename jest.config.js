const shared = {
  testRunner: '<rootDir>/test/support/native-runner.js',
  transform: {},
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
