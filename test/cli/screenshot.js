'use strict';
// node test/cli/screenshot.js: takes docs/report.png again.
const path = require('node:path');
const { launchBrowser } = require('./support/browser');
const { ROOT, newestTime, run } = require('./support/command');
const { smallFleet } = require('./support/fleet');

async function main() {
  const { stdout } = run(['report', '-'], { input: JSON.stringify(smallFleet()), now: newestTime(smallFleet()) });
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1200, height: 2000 }, deviceScaleFactor: 1.5 });
  await page.setContent(stdout);
  const { y, height } = await page.locator('.host').first().boundingBox();
  const clip = { x: 0, y: 0, width: 1200, height: y + height + 11 };
  await page.screenshot({ path: path.join(ROOT, 'docs/report.png'), clip });
  await browser.close();
}

main();
