import { type Browser, chromium } from 'playwright-core';
import { installedBrowser } from '../../scripts/lib/testPrograms';

/** The tests talk to this machine alone. */
const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
/** Without these, every frame goes through an emulated graphics card, which is slower than drawing it directly. */
const SOFTWARE_DRAWING_FLAGS = [
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
];

/** A headless Chromium with WebGL2, which can reach 127.0.0.1 and files only. The caller closes it. */
export async function launchBrowser(): Promise<Browser> {
  const browser = installedBrowser();
  if (!browser) throw new Error('There is no Chromium or Chrome here. `npm test` installs one.');
  return chromium.launch({ ...browser, args: [...OFFLINE_FLAGS, ...SOFTWARE_DRAWING_FLAGS] });
}
