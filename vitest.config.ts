import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite leaves .cts files alone unless told.
  oxc: { include: /\.c?ts$/ },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/run-folder.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 3,
  },
});
