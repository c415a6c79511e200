const shared = {
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['ts-jest', { useESM: true, diagnostics: false }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  roots: ['<rootDir>/test'],
};

export default {
  testTimeout: 60_000,
  projects: [
    {
      ...shared,
      displayName: 'main',
      testPathIgnorePatterns: ['/test/interop/', '/test/browser/'],
    },
    { ...shared, displayName: 'interop', roots: ['<rootDir>/test/interop'] },
    { ...shared, displayName: 'browser', roots: ['<rootDir>/test/browser'] },
  ],
};
