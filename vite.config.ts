import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  root: 'web',
  plugins: [svelte()],
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  test: {
    root,
    // Tests spend much of their time waiting for the disk.
    maxWorkers: '100%',
    projects: [
      { test: { name: 'test', root, include: ['test/**/*.test.js'], testTimeout: 180_000 } },
      {
        test: {
          name: 'bench',
          root,
          include: ['test/bench/*.bench.js'],
          testTimeout: 1_800_000,
          hookTimeout: 600_000,
          fileParallelism: false,
        },
      },
    ],
  },
});
