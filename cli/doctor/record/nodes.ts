import type { DeviceNode, DiskFacts, Failure, UsbLink } from '../../../types/facts';
import type { Keys } from './table';

/** One function of a composite device is not the device. */
const USB_DEVICE = /^USB\\VID_(?![^\\]*&MI_)/i;
/** Mbit/s, by USB_DEVICE_SPEED. */
const USB_SPEEDS = [1.5, 12, 480, 5000];
/** The simulator's names for a hub's replies about a port, in the order in which a scan asks. */
const HUB_REPLIES = ['connection', 'protocols', 'lanes'];
const FLAGS = { atSuperSpeed: 0x1, canSuperSpeed: 0x2, atPlus: 0x4, canPlus: 0x8 };

export const hasEndlessChain = ({ call, win32 }: Failure): boolean => call === 'CM_Get_Parent' && win32 === null;

function speedsOf({ speed, flags, plusMegabits }: UsbLink): Keys {
  const superSpeed = (plain: number, plus: number): number | undefined =>
    flags & plus ? plusMegabits || 10_000 : flags & plain ? 5000 : undefined;
  return {
    usbSpeed: superSpeed(FLAGS.atSuperSpeed, FLAGS.atPlus) ?? USB_SPEEDS[speed],
    usbTopSpeed: superSpeed(FLAGS.canSuperSpeed, FLAGS.canPlus),
  };
}

/** What its hub said of a disk's USB device. */
function portOf({ usbLink, trace }: DiskFacts): Keys {
  const replies = trace?.find(({ fact }) => fact === 'usbLink')?.replies ?? [];
  return {
    ...(usbLink && speedsOf(usbLink)),
    replies: Object.fromEntries(replies.map((hex, at) => [HUB_REPLIES[at], hex])),
  };
}

const usbDeviceOf = ({ nodes }: DiskFacts): string | undefined =>
  nodes?.find(({ instanceId }) => USB_DEVICE.test(instanceId))?.instanceId.toUpperCase();

/** The slots of a card reader share one node, which must be the same whichever slot's query succeeded. */
function nodeOf({ instanceId, service, capabilities, locationPaths }: Partial<DeviceNode>, all: DiskFacts[]): Keys {
  const answered = all.find((disk) => disk.usbLink !== undefined && usbDeviceOf(disk) === instanceId?.toUpperCase());
  return {
    instanceId,
    service: service ?? undefined,
    capabilities: capabilities ?? undefined,
    locationPaths: locationPaths ?? undefined,
    ...(answered && portOf(answered)),
  };
}

/** A disk's own device node, then its ancestors. */
export function nodesOf(facts: DiskFacts, all: DiskFacts[]): Keys[] {
  const [own = { instanceId: facts.instanceId || facts.path }, ...ancestors] = facts.nodes ?? [];
  const { friendlyName, description, hardwareIds, removalPolicy } = facts.properties ?? {};
  const nodes = [
    { ...nodeOf(own, all), friendlyName, description, hardwareIds, removalPolicy },
    ...ancestors.map((node) => nodeOf(node, all)),
  ];
  return facts.failures.some(hasEndlessChain) ? [...nodes, ...nodes.slice(-1)] : nodes;
}
