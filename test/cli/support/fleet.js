'use strict';
const { GIB, NOW, disk, health, snapshot, volume } = require('./build');
const { kept, keptSnapshots } = require('./kept');

/** Changes every copy of the volume at a mount point to have that share of its space free. */
function withFreeSpace(snapshot, mountPoint, share) {
  const change = (_key, value) =>
    value?.mountPoints?.includes(mountPoint) ? { ...value, free: Math.round(value.size * share) } : value;
  return JSON.parse(JSON.stringify(snapshot), change);
}

function unreachable(host, takenAt = NOW) {
  const problems = [{ code: 'timeout', call: 'ssh', win32: null, message: 'No answer within 30 s' }];
  return { formatVersion: 1, host, takenAt, disks: [], volumes: [], problems };
}

/** The example machines in turn, under numbered names and ever fuller. Every fiftieth host is unreachable. */
function largeFleet(count) {
  const machines = keptSnapshots();
  return Array.from({ length: count }, (_, index) => {
    const host = `PC-${String(index + 1).padStart(4, '0')}`;
    if (index % 50 === 49) return unreachable(host);
    return { ...withFreeSpace(machines[index % machines.length], 'C:\\', 1 - (index % 100) / 100), host };
  });
}

/** A few hosts with one of each trouble. Both SQL hosts see one LUN. */
function smallFleet() {
  const server = kept('server');
  const secondNode = { ...server, disks: server.disks.filter((disk) => disk.health?.status !== 'failing') };
  return [
    { ...withFreeSpace(kept('workstation'), 'C:\\', 0.08), host: 'DESIGN-07' },
    { ...kept('dynamic-disks'), host: 'FILES-01' },
    { ...kept('laptop'), host: 'SALES-12' },
    { ...withFreeSpace(server, 'S:\\', 0.03), host: 'SQL-01' },
    { ...withFreeSpace(secondNode, 'S:\\', 0.03), host: 'SQL-02' },
    unreachable('WEB-03', server.takenAt),
  ];
}

/** A machine as --health, --details and --pooled show it: an NVMe disk, a pool of two with its Space, and a stick. */
function detailed() {
  const lacking = 'sparseFiles reparsePoints namedStreams compression encryption blockCloning changeJournal'.split(' ');
  const features = { acls: true, hardLinks: true, ...Object.fromEntries(lacking.map((name) => [name, false])) };
  const life = { powerCycles: 310, unsafeShutdowns: 12, mediaErrors: 0, bytesRead: 2048000, bytesWritten: 1024000 };
  const space = 'STORAGE\\DISK\\{469A5447-C43A-4313-A753-EFDBF5662A37}';
  const reasons = ['1 sector could not be read', 'The last self-test failed'];
  const member = { size: 200 * GIB, memberOf: [space] };
  const offline = volume('E', { isOffline: true, state: 'unknown', fileSystem: null, size: null, free: null });
  return snapshot('PC', [
    disk(0, [volume('C', { features, bitLocker: 'on', isDevDrive: false })], {
      ...{ bus: 'nvme', location: 'PCIROOT(0)#PCI(0100)', wwn: '5002538e', canTrim: true, isClustered: false },
      health: health('ok', { spare: 97, ...life }),
    }),
    disk(1, [], {
      ...member,
      health: health('warning', { reallocatedSectors: 8, pendingSectors: 1, uncorrectableErrors: 3, reasons }),
    }),
    disk(2, [], { ...member, health: health() }),
    disk(3, [volume('D', { isDevDrive: true, isClusterShared: true })], {
      ...{ instanceId: space, bus: 'storage-spaces', virtual: { kind: 'storage-spaces', file: null } },
    }),
    disk(4, [offline], {
      ...{ isHidden: true, isSystem: true, systemReason: 'A page file could not be placed' },
      usb: { vendorId: '0781', productId: '5581', serial: null, port: null, isUas: false, speed: 480 },
    }),
  ]);
}

module.exports = { detailed, unreachable, largeFleet, smallFleet };
