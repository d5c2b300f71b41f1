'use strict';
// The machines behind the shipped examples. Their recordings have little of what `health`, `details` and `pooled` ask
// for, so those facts are made up here.
const { readMachine } = require('../simulator');

const BITLOCKER = { on: 1, off: 2 };
const SOUND_NVME = {
  criticalWarning: 0,
  kelvin: 314,
  spare: 100,
  spareThreshold: 10,
  percentUsed: 4,
  powerOnHours: 6120,
};

const diskOf = ({ disks }, number) => disks.find((disk) => disk.number === number);

function setBitLocker({ volumes }, states) {
  for (const [letter, state] of Object.entries(states)) {
    volumes.find(({ mountPoints }) => mountPoints?.includes(`${letter}:\\`)).bitLocker = BITLOCKER[state];
  }
}

/** A SATA hard disk in the pool that carries `space`. */
function poolMember(number, space, pendingSectors) {
  const guid = (part) => `9001000${number}-000${part}-4000-8000-000000000000`;
  const size = 2_000_398_934_016;
  const count = (value) => Buffer.from([value % 256, value >> 8, 0, 0, 0, 0]).toString('hex');
  return {
    number,
    nodes: [
      {
        instanceId: `SCSI\\DISK&VEN_&PROD_ACME_HD2000\\4&2C1A6F0&0&0${number}0000`,
        friendlyName: 'ACME HD2000',
        service: 'disk',
        removalPolicy: 1,
      },
      { instanceId: 'PCI\\VEN_8086&DEV_A102&SUBSYS_72708086&REV_31\\3&11583659&0&B8', service: 'storahci' },
    ],
    descriptor: { product: 'ACME HD2000', revision: '1.00', serial: `POOL473${number}`, busType: 11 },
    size,
    layout: {
      style: 'gpt',
      id: guid(0),
      entries: [
        {
          number: 1,
          offset: 2 ** 24,
          size: size - 2 ** 25,
          type: 'e75caf8f-f680-4cee-afa3-b001e56efc2d',
          guid: guid(1),
        },
      ],
    },
    physicalSector: 4096,
    seekPenalty: true,
    predictFailure: false,
    smart: [
      [9, 76, count(21_400)],
      [194, 36, count(36)],
      [197, 100, count(pendingSectors)],
    ],
    memberOf: [space.nodes[0].instanceId],
  };
}

const ADDITIONS = {
  laptop: (machine) => setBitLocker(machine, { C: 'on' }),
  workstation(machine) {
    setBitLocker(machine, { C: 'on', D: 'off', E: 'off', F: 'off' });
    diskOf(machine, 0).nvmeHealth = SOUND_NVME;
    for (const [number, speed] of [
      [1, 480],
      [2, 5000],
      [3, 480],
    ])
      diskOf(machine, number).nodes[1].usbSpeed = speed;
  },
  server(machine) {
    setBitLocker(machine, { C: 'on', S: 'off' });
    machine.disks.push(poolMember(3, diskOf(machine, 7), 0), poolMember(4, diskOf(machine, 7), 8));
  },
};

function machineNamed(name) {
  const machine = readMachine(name);
  ADDITIONS[name]?.(machine);
  return machine;
}

module.exports = { machineNamed };
