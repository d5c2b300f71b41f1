'use strict';
const { scan } = require('../..');
const simulator = require('../simulator');
const { problemsIn } = require('../support/scans');
const sweep = require('../support/sweep');

const { LIST_CALLS, SWEEPS, bystandersOf, distinct, heldHandles, recordScan, ruleFor } = sweep;

const hasReply = ({ call }) => call !== 'IOCTL_DISK_IS_WRITABLE';
// A partition's name may fill its field, so any text there can be true.
const withoutPartitionNames = (key, value) => (key === 'partitions' ? undefined : value);

const COUNTS_ITS_REPLY = /^IOCTL_|^FSCTL_|^CM_Get_DevNode_|^QueryDos|^GetSystemWindows/;
const GIVES_TEXT = /Detail|InstanceId|^CM_Get_Dev|^Find|^QueryDos|PathNames|^GetSystemWindows/;
const FILLS_A_BUFFER = new RegExp(`${COUNTS_ITS_REPLY.source}|${GIVES_TEXT.source}|(Volume|Dependency)Information`);

const MUTATIONS = [
  ['no buffer is ever large enough', 'grow', FILLS_A_BUFFER],
  ['the count exceeds the buffer', 'overcount', COUNTS_ITS_REPLY],
  ['the text has no terminator', 'unterminated', GIVES_TEXT],
];

describe.each(SWEEPS)('each call of $name in turn', ({ machine, options }) => {
  test.each(MUTATIONS)('%s', async (_, mutation, mustNotice) => {
    const { healthy, calls } = await recordScan(machine(), options);
    const noticed = new Set();
    const faults = [];
    for (const { call, device } of distinct(calls.filter(hasReply))) {
      simulator.clearRules();
      simulator.mutate(ruleFor({ call, device }), mutation);
      const outcome = await scan(options).catch((error) => error);
      const report = (fault) => faults.push(`${call} of ${device}: ${fault}`);
      if (heldHandles() > 0) report('a handle stays open');
      if (!outcome.disks) {
        if (!LIST_CALLS.includes(call) || outcome.code !== 'ERR_ENUMERATION') report(outcome.message);
        noticed.add(call);
        continue;
      }
      if (outcome.disks.length !== healthy.disks.length) report('the disks are not all there');
      for (const problem of problemsIn(outcome)) {
        if (problem.code === 'bad-reply') noticed.add(call);
        // A subst letter whose target is unknown is tried as a device, and refused.
        else if (call !== 'QueryDosDeviceW') report(problem.message);
      }
      if (/XXXX|\u5858|\ucdcd/i.test(JSON.stringify(outcome, withoutPartitionNames))) report('filler passes for text');
      const bystanders = device ? bystandersOf(device, healthy, outcome) : [];
      if (bystanders.length > 0) report(`it changes ${bystanders}`);
    }
    expect(faults).toEqual([]);
    const names = new Set(calls.filter(hasReply).map(({ call }) => call));
    expect([...names].filter((call) => mustNotice.test(call) && !noticed.has(call))).toEqual([]);
  });
});

test.each(['grow', 'overcount'])(
  'the registry stands in for a list of page files that is spoilt by %s',
  async (how) => {
    const { healthy } = await recordScan(sweep.mixedMachine());
    simulator.mutate('NtQuerySystemInformation', how);
    const { disks, problems } = await scan(SWEEPS[0].options);
    expect([disks, problems]).toEqual([healthy.disks, []]);
  },
);

test.each(['grow', 'overcount', 'unterminated'])(
  "the kernel stands in for a loader's name that is spoilt by %s",
  async (how) => {
    const { healthy } = await recordScan(sweep.mixedMachine());
    simulator.mutate('RegGetValueW', how);
    const { disks, problems } = await scan(SWEEPS[0].options);
    expect([disks, problems]).toEqual([healthy.disks, []]);
  },
);
