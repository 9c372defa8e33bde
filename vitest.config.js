import { defineConfig } from 'vitest/config';

const slow = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/build-first.ts',
    maxWorkers: '100%',
    projects: [
      { test: { ...slow, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**'] } },
      { test: { ...slow, name: 'e2e', include: ['test/e2e/**/*.test.ts'] } },
    ],
  },
});
