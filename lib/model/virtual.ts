import type { BackingFile, DeviceNode, DiskFacts } from '../../types/facts';
import type { VirtualInfo } from '../../types/storage';
import { busOf, modelOf } from './descriptor';
import { withBackslash } from './names';
import { controllerOf, originOf } from './nodes';

// "Virtual Disk" alone proves nothing: RAID cards and arrays name their LUNs so. A product may be cut at 16 characters.
const GUEST_NAMES = [
  // Hyper-V and Azure
  /^(msft|microsoft) (virtual (disk|dvd|cd)|vmem|nvme (accel|d))|^virtual (hdd?|cd)\b|^virtual_disk\b/i,
  /\b(vmware|necvmwar|vbox|qemu|virtio|xensrc|xen|pvdisk|bhyve|parallels)\b|^nutanix vdisk/i,
  // Parallels names a SATA disk after its file.
  /^harddisk\d* ssd$|-0 ssd$/i,
  /amazon (elastic|ec2)|^google (persistent|ephemeral)disk|\bnvme_card/i,
  /^oracle blockvolume|alibaba cloud|^(do|hc|linode) volume$/i,
];

const GUEST_CONTROLLERS = [
  // The buses of Hyper-V and Xen, and the controllers of Parallels on Arm
  /^(VMBUS|XEN(BUS|VBD)?)\\|^ACPI\\PRL\d/i,
  // virtio, QEMU, VMware, VirtualBox, Parallels, Xen, bhyve, Nutanix
  /^PCI\\VEN_(1AF4|1B36|15AD|80EE|1AB8|5853|FB5D|4E58)&/i,
  // Azure, Amazon, Google
  /^PCI\\VEN_(1414|1D0F|1AE0)&/i,
  // A real chip as QEMU, Parallels or Xen imitates it. Microsoft's and Google's subsystems are in real laptops.
  /^PCI\\[^\\]*&SUBSYS_\w{4}(1AF4|1AB8|5853)/i,
];

const MOUNTER_NAME = /^(arsenal|kernsafe|discsoft|elby|dtsoft|dvdfab)\b/i;

/** The nearest only: a real controller that is passed through to a guest hangs on the hypervisor's bridge. */
function isOnGuestController(nodes: DeviceNode[]): boolean {
  const controller = controllerOf(nodes);
  return GUEST_CONTROLLERS.some((pattern) => pattern.test(controller?.instanceId ?? ''));
}

/** The mounted file. `rootOf` gives the mount point for a volume's GUID path. */
export function fileOf(files: BackingFile[], rootOf: (volumePath: string) => string | undefined): string | null {
  const [mounted] = files.toSorted((a, b) => a.level - b.level);
  if (!mounted?.hostVolume || !mounted.relativePath) return null;
  const host = withBackslash(mounted.hostVolume);
  return (rootOf(host) ?? host) + mounted.relativePath.replace(/^\\/, '');
}

/** `isPassedThrough`: a USB or SAN disk is real even behind a hypervisor's controller. */
export function virtualOf(facts: DiskFacts, isPassedThrough: boolean): VirtualInfo | null {
  const { descriptor, properties, nodes = [] } = facts;
  const bus = busOf(descriptor?.busType);
  const origin = originOf(facts);
  if (bus === 'file-backed' || facts.backingFiles?.length) return { kind: 'file', file: null };
  if (bus === 'storage-spaces' || origin === 'storage-spaces') return { kind: 'storage-spaces', file: null };
  // Before the names: a mounted VHD is called what a Hyper-V guest's disk is called.
  if (origin === 'vhd' || origin === 'software') return { kind: 'other', file: null };

  const name = descriptor ? modelOf(descriptor) : (properties?.friendlyName ?? '');
  const isGuest = GUEST_NAMES.some((pattern) => pattern.test(name)) || (!isPassedThrough && isOnGuestController(nodes));
  if (isGuest) return { kind: 'guest', file: null };
  return bus === 'virtual' || MOUNTER_NAME.test(name) ? { kind: 'other', file: null } : null;
}
