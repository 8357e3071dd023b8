import { findBrowser } from '../scripts/system-programs.js';

export const launchOptions = {
  executablePath: findBrowser(),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-quic',
    '--disable-sync',
  ],
};

export const SIZES = {
  phone: { width: 390, height: 844 },
  deck: { width: 1280, height: 800 },
  desktop: { width: 1920, height: 1080 },
};
