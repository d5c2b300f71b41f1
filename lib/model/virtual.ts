import type { BackingFile, DiskFacts } from '../../types/facts';
import type { VirtualInfo } from '../../types/storage';
import { busOf } from './bus';
import { sameName, trimmed, withBackslash } from './names';

// Matched against vendor and product. "Virtual Disk" alone proves nothing: RAID cards and arrays name their LUNs so.
const GUEST_NAME = new RegExp(
  [
    /^(msft|microsoft) virtual (disk|dvd|cd)|^(ata )?virtual (hd|cd)\b|^(msft|microsoft) nvme (accelerator|direct disk)/,
    /\b(vmware|necvmwar|vbox|qemu|virtio|xensrc|xen|bhyve|parallels)\b|^nutanix vdisk/,
    /amazon (elastic|ec2)|^aws pvdisk|^google (persistent|ephemeral)disk|\bnvme_card/,
    /^oracle blockvolume|alibaba cloud/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'i',
);

/** Hyper-V's and Xen's buses; virtio, VMware, VirtualBox, Parallels, Amazon and Google controllers. */
const GUEST_CONTROLLER = /^(VMBUS\\|XEN(BUS|VBD)?\\|PCI\\VEN_(1AF4|15AD|80EE|1AB8|1D0F|1AE0)&)/i;

const MOUNTER_NAME = /^(arsenal|kernsafe|discsoft|elby|dtsoft)\b/i;

/** `rootOf` gives the mount point for a volume's GUID path. */
function fileOf(files: BackingFile[], rootOf: (volumePath: string) => string | undefined): string | null {
  const [mounted] = files.toSorted((a, b) => a.level - b.level);
  if (!mounted?.hostVolume || !mounted.relativePath) return null;
  const host = withBackslash(mounted.hostVolume);
  return (rootOf(host) ?? host) + mounted.relativePath.replace(/^\\/, '');
}

/** `isPassedThrough`: a USB or SAN disk is real even behind a hypervisor's controller. */
export function virtualOf(
  { descriptor, properties, nodes = [], backingFiles = [] }: DiskFacts,
  isPassedThrough: boolean,
  rootOf: (volumePath: string) => string | undefined,
): VirtualInfo | null {
  const bus = busOf(descriptor?.busType);
  const isUnder = (service: string): boolean => nodes.some((node) => sameName(node.service, service));
  if (bus === 'file-backed') return { kind: 'file', file: fileOf(backingFiles, rootOf) };
  if (bus === 'storage-spaces' || isUnder('spaceport')) return { kind: 'storage-spaces', file: null };
  // Before the names: a mounted VHD is called what a Hyper-V guest's disk is called.
  if (isUnder('vhdmp')) return { kind: 'other', file: null };

  const name = descriptor
    ? [trimmed(descriptor.vendor), trimmed(descriptor.product)].join(' ').trim()
    : (properties?.friendlyName ?? '');
  // The nearest only: a real controller that is passed through to a guest hangs on the hypervisor's bridge.
  const controller = nodes.find(({ instanceId }) => /^PCI\\/i.test(instanceId) || GUEST_CONTROLLER.test(instanceId));
  const isOnGuestController = !isPassedThrough && GUEST_CONTROLLER.test(controller?.instanceId ?? '');
  if (GUEST_NAME.test(name) || isOnGuestController) return { kind: 'guest', file: null };
  return bus === 'virtual' || MOUNTER_NAME.test(name) ? { kind: 'other', file: null } : null;
}
