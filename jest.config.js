const shared = {
  testRunner: '<rootDir>/test/support/native-runner.js',
  transform: {},
  roots: ['<rootDir>/test'],
};

export default {
  // These limits only end what hangs, and leave room for a slow, busy machine.
  testTimeout: 300_000,
  workerGracefulExitTimeout: 10_000,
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
