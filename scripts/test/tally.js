'use strict';
// A tally is { passed, failed, skips }, each skip a { name, reason }. Whatever went wrong, it has at least one failure.

const NONE = { passed: 0, failed: 0, skips: [] };
const ONE_PASSED = { ...NONE, passed: 1 };
const ONE_FAILED = { ...NONE, failed: 1 };
const oneSkipped = (name, reason) => ({ ...NONE, skips: [{ name, reason }] });

function sum(tallies) {
  const total = (key) => tallies.reduce((count, tally) => count + tally[key], 0);
  return { passed: total('passed'), failed: total('failed'), skips: tallies.flatMap(({ skips }) => skips) };
}

// A test gives its reason as the title of a block around it, as test/support/conda.js does.
function skipOf(file, { ancestorTitles, title }) {
  const reason = ancestorTitles.find((text) => text.startsWith('needs '));
  const shortFile = file.split(/[\\/]/).slice(-2).join('/');
  const name = [shortFile, ...ancestorTitles.filter((text) => text !== reason), title].join(' › ');
  return { name, reason: reason ?? 'no reason is given' };
}

function skipsIn({ name: file, assertionResults }) {
  const skipped = assertionResults.filter(({ status }) => status !== 'passed' && status !== 'failed');
  return skipped.map((test) => skipOf(file, test));
}

/**
 * Counts a jest run from its exit status and its JSON report, which is `null` if it died before writing one.
 * jest also reports as skipped what `-t` left out, so a run that `isFilteredByName` has no skips.
 */
function tallyJest(status, report, { isFilteredByName = false } = {}) {
  if (report === null) return ONE_FAILED;
  const skips = isFilteredByName ? [] : report.testResults.flatMap(skipsIn);
  const failed = report.numFailedTests + report.numRuntimeErrorTestSuites;
  const wentWell = status === 0 && report.numPassedTests + skips.length > 0;
  return { passed: report.numPassedTests, failed: wentWell ? failed : Math.max(failed, 1), skips };
}

// Nobody reads the log of a run that passes there, so a skip would go unseen.
const skipsFail = () => process.env.CI === 'true';

const countFailures = ({ failed, skips }) => failed + (skipsFail() ? skips.length : 0);

function describeTally(tally) {
  const skipped = skipsFail() || tally.skips.length === 0 ? '' : `, ${tally.skips.length} skipped`;
  return `${tally.passed} passed, ${countFailures(tally)} failed${skipped}`;
}

/** Lines that name each skipped check under its reason. */
function describeSkips({ skips }) {
  const heading = skipsFail() ? 'Skipped, which with CI=true is a failure' : 'Skipped';
  const namesFor = (reason) => skips.filter((skip) => skip.reason === reason).map(({ name }) => `  ${name}\n`);
  const reasons = [...new Set(skips.map(({ reason }) => reason))];
  return reasons.map((reason) => `\n${heading}: ${reason}\n${namesFor(reason).join('')}`).join('');
}

module.exports = { ONE_FAILED, ONE_PASSED, countFailures, describeSkips, describeTally, oneSkipped, sum, tallyJest };
