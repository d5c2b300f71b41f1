// What a disk's chain of device nodes shows. A driver chooses its disk's name and bus, but not the nodes above it.
import type { DeviceNode, DiskFacts } from '../../types/facts';
import { failureOf } from './problems';

/**
 * What serves a disk. A `device` is real hardware or a hypervisor's, and `software` is a driver of which nothing is
 * known. `unknown`: the chain could not be read that far.
 */
export type Origin = 'device' | 'network' | 'multipath' | 'vhd' | 'storage-spaces' | 'software' | 'unknown';

/** Firmware, a bus or a hypervisor enumerates these. */
const CONTROLLER = /^(PCI|VMBUS|XEN\w*|ACPI)\\/i;
/** These lie between a disk and its controller, and the chain may not have been read beyond them. */
const BELOW_CONTROLLER = /^(USB|PCIIDE)\\/i;
/** An installer or a program creates these. */
const MADE_BY_SOFTWARE = /^(ROOT|SWD)\\/i;

/** The software drivers that come with Windows, by service and by node id. */
const WINDOWS_DRIVERS: [Origin, service: RegExp, id: RegExp][] = [
  ['network', /^(iScsiPrt|stornvmeofi)$/i, /^ROOT\\ISCSIPRT\\/i],
  ['multipath', /^mpio$/i, /^(ROOT\\)?MPIO\\/i],
  ['vhd', /^vhdmp$/i, /\\MSVHDHBA\\/i],
  ['storage-spaces', /^spaceport$/i, /^ROOT\\SPACEPORT\\/i],
];

export function controllerOf(nodes: DeviceNode[] = []): DeviceNode | undefined {
  return nodes.find(({ instanceId }) => CONTROLLER.test(instanceId));
}

/** The nearest node that tells decides: every chain ends in nodes that software made. */
export function originOf(facts: DiskFacts): Origin {
  for (const { instanceId, service } of facts.nodes ?? []) {
    if (CONTROLLER.test(instanceId) || BELOW_CONTROLLER.test(instanceId)) return 'device';
    const known = WINDOWS_DRIVERS.find(([, name, id]) => name.test(service ?? '') || id.test(instanceId));
    if (known) return known[0];
    // The property that could not be read may be the name of one of Windows' drivers.
    if (MADE_BY_SOFTWARE.test(instanceId)) return failureOf(facts, 'nodes') ? 'unknown' : 'software';
  }
  return 'unknown';
}
