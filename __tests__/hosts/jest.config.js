// These tests install packages and drive Chromium, so they have a command of their own: npm run test:hosts
module.exports = {
  rootDir: '../..',
  testMatch: ['<rootDir>/__tests__/hosts/*.test.js'],
  modulePathIgnorePatterns: ['<rootDir>/examples/', '<rootDir>/dist/'],
  globalSetup: '<rootDir>/__tests__/hosts/setup.js',
  globalTeardown: '<rootDir>/__tests__/hosts/teardown.js',
  transform: {},
  testTimeout: 600_000,
};
