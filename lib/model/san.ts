import type { DeviceNode, Identifier } from '../../types/facts';
import type { Bus, SanInfo } from '../../types/storage';
import { sameName } from './names';

const FABRICS: readonly Bus[] = ['fibre-channel', 'iscsi', 'nvme-of'];
/** NAA, EUI-64 and SCSI name string, best first. */
const WORLD_WIDE_TYPES = [3, 2, 8];
const BINARY = 1;
/** The others name the port or the array, which all of its LUNs share. */
const ASSOCIATED_WITH_LUN = 0;

function hexNameOf({ codeSet, hex }: Identifier): string | undefined {
  const name = codeSet === BINARY ? hex : Buffer.from(hex, 'hex').toString('latin1').replaceAll('\0', '').trim();
  const digits = /^(?:naa\.|eui\.)?([0-9a-f]{16,32})$/i.exec(name)?.[1];
  return digits && /[^0]/.test(digits) ? digits.toLowerCase() : undefined;
}

export function wwnOf(identifiers: Identifier[] = []): string | null {
  const names = WORLD_WIDE_TYPES.flatMap((type) =>
    identifiers.filter((entry) => entry.type === type && entry.association === ASSOCIATED_WITH_LUN).map(hexNameOf),
  );
  return names.find((name) => name !== undefined) ?? null;
}

export function sanOf(bus: Bus, nodes: DeviceNode[], identifiers?: Identifier[]): SanInfo | null {
  const isMultipath = nodes.some((node) => /^MPIO\\/i.test(node.instanceId) || sameName(node.service, 'mpio'));
  const isOnFabric = FABRICS.includes(bus) || nodes.some((node) => sameName(node.service, 'iScsiPrt'));
  return isMultipath || isOnFabric ? { isMultipath, wwn: wwnOf(identifiers) } : null;
}
