// A name in a path is kept only at a place where Windows chooses it: a share may be called `Volume1` or `Device`.
import { type Aliases, GUID } from './aliases';

/** What comes before a device's name, and that name. */
const DEVICE = /^((?:\\[\\?][?.]\\GLOBALROOT)?\\Device\\)([^\\]*)/i;
/** The root of any other path. */
const ROOT =
  /^(?:\\[\\?][?.]\\)?[a-z]:|^\\[\\?][?.]\\(?:UNC|Volume\{[\da-f-]{36}\}|(?:PhysicalDrive|CdRom)\d+)(?![^\\])/i;

/** What the names of well-known drivers' devices are made of. Conclusions rest on them. */
const DRIVER_WORDS =
  /^(?:Harddisk|Volume(?!s)|DmVolumes|ShadowCopy|Unnamed|CSV|CdRom|Floppy|ImDisk|Ramdisk|VeraCrypt|TrueCrypt|Btrfs|ZFS|WinFsp\.|Mup|Lanman|WebDav|RdpDr|VBoxMiniRdr|PrlMiniRdr|P9Rdr|hgfs)*/i;
const DEVICE_NUMBER = new RegExp(String.raw`^(?:\d{0,10}|[a-z]|0[\da-f]{7}|\{${GUID.source}\})$`, 'i');
/** The last name below a disk, or below a group of dynamic disks, which is named after the host that made it. */
const WINDOWS_LEAF =
  /\\Device\\(?:Harddisk\d+\\(?:Partition|DR)|HarddiskDmVolumes\\[^\\]+\\(?:Volume|Stripe|Raid))\d+$/i;

const WINDOWS_NAME = /^(?:Windows|pagefile\.sys|swapfile\.sys|;(?:Lanman|WebDav)Redirector|[a-z]:)$/i;
/** How a redirector names a connection: its letter, then the logon's number. */
const CONNECTION = /^;[a-z]:[\da-f]*$/i;
const IMAGE_EXTENSION = /\.(?:a?vhdx?|iso)$/i;

/** Replaces each name on its own, so that what lay inside a folder still does. */
export function redactPath(path: string, aliases: Aliases): string {
  const device = DEVICE.exec(path);
  const [root = '', before = '', name = ''] = device ?? ROOT.exec(path) ?? [];
  const end =
    WINDOWS_LEAF.exec(path)?.index === before.length - '\\Device\\'.length ? path.lastIndexOf('\\') : undefined;
  return (
    aliases.guids(device ? before + deviceName(name, aliases) : root) +
    path.slice(root.length, end).replace(/[^\\]+/g, (each) => fileName(each, aliases)) +
    path.slice(end ?? path.length)
  );
}

function deviceName(name: string, aliases: Aliases): string {
  const [driver = ''] = DRIVER_WORDS.exec(name) ?? [];
  const [suffix = ''] = /Redirector$/i.exec(name) ?? [];
  const rest = name.slice(driver.length, name.length - suffix.length);
  return driver + (DEVICE_NUMBER.test(rest) ? rest : standIn(rest, aliases)) + suffix;
}

function fileName(name: string, aliases: Aliases): string {
  if (WINDOWS_NAME.test(name)) return name;
  if (CONNECTION.test(name)) return `${name.slice(0, 3)}0`;
  return (name.startsWith(';') ? ';' : '') + standIn(name, aliases) + (IMAGE_EXTENSION.exec(name)?.[0] ?? '');
}

const standIn = (name: string, aliases: Aliases): string => `name-${aliases.hex('name', name, 4)}`;
