import type { DiskFacts, VolumeFacts } from '../../types/facts';
import type { Disk, Snapshot } from '../../types/storage';
import { isOnAnotherMachine } from '../locate/shares';
import { carriersOfVolume } from '../model/stack';
import { locateIn } from './locate';

const NAA_IDENTIFIER = { codeSet: 1, type: 3, association: 0 };

/** What the rule reads. A snapshot has no device nodes: its disks are real unless `virtual` says otherwise. */
function factsOf({ instanceId, bus, rawSerial, wwn, san, virtual }: Disk): DiskFacts {
  const name = wwn ?? san?.wwn;
  const facts = {
    failures: [],
    nodes: [{ instanceId }, { instanceId: `PCI\\${bus}` }],
    descriptor: { serial: rawSerial },
    identifiers: name ? [{ ...NAA_IDENTIFIER, hex: name }] : [],
    backingFiles: virtual?.file ? [{ hostVolume: virtual.file }] : [],
  };
  return facts as unknown as DiskFacts;
}

/** By the library's own rule. The snapshot must list a pool's members. */
export function disksUnderIn(snapshot: Snapshot, path: string): Disk[] {
  const { disks, volumes } = snapshot;
  const devices = {
    diskFacts: new Map(disks.map((disk) => [disk, factsOf(disk)])),
    entries: volumes.map((volume) => {
      const facts = { extents: volume.extents } as VolumeFacts;
      return { volume, facts, mounts: undefined, disks: disks.filter((disk) => disk.volumes.includes(volume)) };
    }),
  };
  const { volume } = locateIn(snapshot, path);
  const carriers = carriersOfVolume(devices, volume, { isElsewhere: (share) => isOnAnotherMachine(share, volumes) });
  return disks.filter((disk) => carriers.disks.has(disk));
}
