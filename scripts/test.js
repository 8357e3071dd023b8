import { build, install, run } from './prepare.js';
import { findBrowser, installPackages } from './system-programs.js';

install();
installPackages(findBrowser() ? [] : ['chromium']);
build();

run('npx', ['vitest', 'run', '--project', 'test']);
run('npx', ['playwright', 'test', '--config', 'e2e']);
