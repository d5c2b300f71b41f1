'use strict';
// What must end with a test before its stuck calls can be waited for. A watcher that is still open makes new ones.
const closers = [];

/** Has `close` called, and awaited, first thing after the test. */
function closeAfterTest(close) {
  closers.push(close);
}

const closeAll = () => Promise.all(closers.splice(0).map((close) => close()));

module.exports = { closeAfterTest, closeAll };
