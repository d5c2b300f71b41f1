'use strict';
const { pathToFileURL } = require('node:url');
const { launchBrowser } = require('./browser');
const { scratchFolder, show } = require('./command');

/** Gives a test file one Chromium, in which each test opens one report. */
function reportPages() {
  const scratch = scratchFolder();
  let browser;
  let page;
  let incidents;

  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.close();
    expect(incidents).toEqual([]);
  });

  /** Opens the report. No test may see an error, a dialog or a second request. */
  async function open(snapshots, { args = [], hash = '', ...options } = {}) {
    const url = pathToFileURL(scratch('report.html', show(snapshots, ['report', ...args]))).href;
    page = await browser.newPage(options);
    page.setDefaultTimeout(120_000);
    incidents = [];
    page.on('pageerror', (error) => incidents.push(error.message));
    page.on('console', (message) => message.type() === 'error' && incidents.push(message.text()));
    page.on('dialog', (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => request.url() !== url && incidents.push(request.url()));
    await page.goto(url + hash);
    return page;
  }

  const texts = async (selector) =>
    (await page.locator(`${selector}:visible`).allTextContents()).map((text) => text.trim());
  const column = (section, number) => texts(`#${section} td:nth-child(${number})`);
  return { open, texts, column };
}

module.exports = { reportPages };
