'use strict';

const ENUMERATION = ['deviceSet', 'setMember'];

/**
 * The least time that the calls in the simulator's log could take with a core for every device: SetupDi's enumeration,
 * then the calls on the device that was charged most. Calls on no one disk or volume count for nothing.
 */
function limitOf(log) {
  let enumeration = 0;
  const chains = new Map();
  for (const { costRow, cost, device, commandTo } of log) {
    // A command that is sent through a volume takes up both the volume and its disk.
    const devices = new Set([device, commandTo].filter(Boolean));
    if (ENUMERATION.includes(costRow)) enumeration += cost;
    else for (const name of devices) chains.set(name, (chains.get(name) ?? 0) + cost);
  }
  return enumeration + Math.max(0, ...chains.values());
}

module.exports = { limitOf };
