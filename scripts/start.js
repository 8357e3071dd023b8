import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, install, root } from './prepare.js';

install();
build();

// In this same process, so that signals reach the server.
process.argv.splice(2, 0, 'serve');
await import(pathToFileURL(join(root, 'dist/server/deckhand.js')).href);
