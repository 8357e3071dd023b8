import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import { root } from './prepare.js';

const PROGRAM = 'dist/server/deckhand.js';

process.chdir(root);
rmSync('dist/server', { recursive: true, force: true });

// One function expression, which server/launch.cjs compiles and calls.
await bundle({
  entryPoints: ['server/deckhand.ts'],
  outfile: 'dist/server/bundle.js',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'programUrl' },
  banner: { js: '(function (require, programUrl) {' },
  footer: { js: '})' },
  legalComments: 'none',
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 500,
  logLevel: 'warning',
});
copyFileSync('server/launch.cjs', PROGRAM);
chmodSync(PROGRAM, 0o755);
writeFileSync('dist/server/package.json', '{ "type": "commonjs" }\n');

// The first run writes the code cache.
const home = mkdtempSync(join(tmpdir(), 'deckhand-build-'));
const first = spawnSync(process.execPath, [PROGRAM, 'games', 'list'], {
  env: { HOME: home },
  encoding: 'utf8',
});
rmSync(home, { recursive: true });
if (first.status !== 0) throw new Error(`The built program does not run: ${first.stderr}`);

if (!process.argv.includes('--server')) {
  const { build } = await import('vite');
  await build({ logLevel: 'warn' });
}
