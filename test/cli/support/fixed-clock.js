'use strict';
// Preloaded into the command, so that a snapshot's age does not depend on the day of the test.
const now = Date.parse(process.env.TEST_NOW);
Date.now = () => now;
