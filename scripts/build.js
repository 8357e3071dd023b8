import { chmodSync, rmSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { root } from './prepare.js';

process.chdir(root);
rmSync('dist/server', { recursive: true, force: true });

await bundle({
  entryPoints: ['server/deckhand.ts', 'server/worker.ts'],
  outdir: 'dist/server',
  bundle: true,
  splitting: true,
  // Less text to parse at every start. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Bundled CommonJS packages still call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
chmodSync('dist/server/deckhand.js', 0o755);

if (!process.argv.includes('--server')) {
  const { build } = await import('vite');
  await build({ logLevel: 'warn' });
}
