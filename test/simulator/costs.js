'use strict';
// What calls cost, in milliseconds. It is a model: docs/contributing/simulator.md gives the basis of each figure.
const COSTS = {
  memory: { low: 0.015, typical: 0.02, high: 0.1 },
  fileSystem: { low: 0.02, typical: 0.03, high: 0.11 },
  command: { low: 0.1, typical: 1, high: 10 },
  usbCommand: { low: 0.1, typical: 2, high: 10 },
  deviceSet: { low: 1, typical: 3, high: 10 },
  setMember: { low: 0.1, typical: 0.5, high: 0.7 },
  node: { low: 0.01, typical: 0.03, high: 0.1 },
  volumeName: { low: 0.03, typical: 0.1, high: 0.5 },
  other: { low: 0.002, typical: 0.01, high: 0.025 },
};

const LEVELS = ['low', 'typical', 'high'];

/** The cost of each row at one level. */
function costsAt(level) {
  if (!LEVELS.includes(level)) throw new RangeError(`the costs are ${LEVELS.join(', ')} or null, and not ${level}`);
  return Object.fromEntries(Object.entries(COSTS).map(([row, figures]) => [row, figures[level]]));
}

module.exports = { costsAt };
