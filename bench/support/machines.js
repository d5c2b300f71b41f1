'use strict';
const { generateMachine } = require('../../test/simulator/generate');
const { readMachine } = require('../../test/simulator/machine-file');

const desktop = readMachine('details/desktop');
const [, , rootPort, ...abovePci] = desktop.disks[0].nodes;

/** A file whose chains stop at the controller gets the desktop's nodes above it: each is more for a scan to read. */
function withWholeChains(machine) {
  const completed = (nodes) => {
    const { instanceId } = nodes.at(-1);
    if (!instanceId.startsWith('PCI\\')) return nodes;
    // The last part of an id starts with its parent's depth: 3 for the PCI bus itself, 4 for a port on that.
    return [...nodes, ...(instanceId.includes('\\4&') ? [rootPort] : []), ...abovePci];
  };
  return { ...machine, disks: machine.disks.map((disk) => ({ ...disk, nodes: completed(disk.nodes) })) };
}

const MACHINES = {
  laptop: withWholeChains(readMachine('laptop')),
  desktop,
  workstation: withWholeChains(readMachine('workstation')),
  server: withWholeChains(readMachine('server')),
  '1 disk': generateMachine({ disks: 1 }),
  '24 disks': generateMachine({ disks: 24 }),
  '100 disks': generateMachine({ disks: 100, volumes: 300 }),
};

module.exports = { MACHINES };
