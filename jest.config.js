module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.js'],
  testPathIgnorePatterns: ['<rootDir>/__tests__/hosts/', '<rootDir>/__tests__/fixtures/'],
  modulePathIgnorePatterns: ['<rootDir>/examples/', '<rootDir>/dist/esm/package.json'],
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  setupFiles: ['<rootDir>/__tests__/support/environment.js'],
  maxWorkers: '100%',
  // Many tests start a process, and a busy machine is no failure.
  testTimeout: 180_000,
};
