import { type Browser, chromium, type Page } from 'playwright-core';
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

/** For the workbench alone. A webview's page is a frame, and keeps its own styles. */
const WITHOUT_ANIMATIONS = `if (window === top) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('*, ::before, ::after { transition: none !important; animation: none !important }');
  document.adoptedStyleSheets = [sheet];
}`;

/** A page for VS Code that spends no time on fading scroll bars, or on compressing what stays on this machine. */
export async function newWorkbenchPage(browser: Browser, viewport: { width: number; height: number }): Promise<Page> {
  const page = await browser.newPage({ viewport, extraHTTPHeaders: { 'Accept-Encoding': 'identity' } });
  await page.addInitScript(WITHOUT_ANIMATIONS);
  return page;
}
