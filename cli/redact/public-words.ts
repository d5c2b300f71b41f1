// The words that may stay in a device's name. Whoever sets up a LUN, a RAID volume, a Storage Space or a virtual disk
// can call it anything, so a word stays only where it is known to be a maker's or Windows' own.
import type { Bus, Disk } from '../../lib';

/** All between two ASCII marks or spaces. */
export const WORD = /[^\0-/:-@[-`{-\x7f]+/g;

/** The names by which lib/model/virtual.ts tells a virtual disk must be among these. */
const KNOWN = `
  ata atapi sata sas scsi iscsi fc fibre nvme pcie usb uas sd sdhc sdxc mmc ufs ide raid lun ven prod rev gendisk gencdrom
  generic disk drive device volume logical storage space virtual multi path card reader cdrom dvd rom ram ssd hdd hard san
  ctrl controller mode msvhdhba vmbus
  ntfs refs exfat fat12 fat16 fat32 udf cdfs csvfs raw btrfs zfs ext2 ext3 ext4 hfs apfs nfs fuse rclone sshfs dokan
  microsoft msft vmem accelerator direct premium ultra xvdd vmware necvmwar vbox orcl harddisk qemu red hat virtio xensrc
  pvdisk bhyve parallels nutanix vdisk amazon aws elastic block store ec2 instance google persistentdisk ephemeraldisk
  oracle blockvolume alibaba cloud do hc linode arsenal kernsafe discsoft elby dtsoft dvdfab covecube covefsdisk svbus
  seagate wdc hgst toshiba kioxia samsung micron sandisk crucial kingston
  intel amd dellemc me4 me5 perc hpe lenovo ibm lsi avago broadcom adaptec netapp ontap pure flasharray solidfire emc symmetrix
  dgc vraid 3pardata vv nimble compelnt hitachi huawei fujitsu eternus lio org iet scst synology qnap truenas starwind
`;

/** Nobody but its maker names a real disk on these. */
const DRIVE_BUSES: Bus[] = ['usb', 'ata', 'atapi', 'sata', 'nvme', 'sd', 'mmc', 'ufs'];
/** These show drives under their own names, beside volumes and LUNs. */
const CONTROLLER_BUSES: Bus[] = ['scsi', 'sas', 'raid'];
const DRIVE_VENDOR = /&VEN_(?:ATA|NVME|SEAGATE|WDC|HGST|TOSHIBA|KIOXIA|SAMSUNG|MICRON|SANDISK)&/i;

/** A number that counts, a single letter, or a word that an emulator numbers. */
const UNTELLING = /^(?:\d{3}|[a-z]?\d{0,2}|(?:harddisk|card|cd|ver)\d{1,2})$/i;
/** Any device's firmware, unless it spells something. */
const REVISION = /^(?!.*[a-z]{4})(?=.*\d)[a-z\d]{1,8}$/i;
/** Anything shorter turns up inside a model by chance. */
const [SHORTEST_SERIAL, SHORTEST_NAME] = [6, 3];

const wordsOf = (text: string | null | undefined): string[] => text?.toUpperCase().match(WORD) ?? [];

function isNamedByMaker({ bus, health, instanceId, san, usb, virtual }: Disk): boolean {
  if (virtual) return false;
  if (!CONTROLLER_BUSES.includes(bus)) return !san && (usb !== null || DRIVE_BUSES.includes(bus));
  // Only a drive has SMART attributes, and they are read by its model. A volume may pass on a member's NVMe log.
  const counts = [health?.powerOnHours, health?.powerCycles, health?.reallocatedSectors, health?.percentUsed];
  const hasAttributes = health?.spare === null && counts.some((count) => count !== null);
  return usb !== null || DRIVE_VENDOR.test(instanceId) || hasAttributes;
}

/** What a disk's maker calls it, less any of the disk's serials or the `owners` that those texts repeat. */
function makersWords(disk: Disk, owners: string[]): string[] {
  const { firmware, instanceId, model, rawSerial, serial, usb, vendor, wwn } = disk;
  const bare = (text: string | null | undefined): string => wordsOf(text).join('');
  const [, device, instance] = instanceId.split('\\');
  const ids = [serial, rawSerial, usb?.serial, wwn, instance?.split('&')[0]];
  const secrets = [
    ...ids.map(bare).filter(({ length }) => length >= SHORTEST_SERIAL),
    ...owners.map(bare).filter((name) => name.length >= SHORTEST_NAME && name !== wordsOf(vendor ?? model)[0]),
  ];
  const publicWordsOf = (text: string | null | undefined): string[] => {
    const repeated = secrets.filter((secret) => bare(text).includes(secret));
    return wordsOf(text).filter((word) => !repeated.some((secret) => secret.includes(word) || word.includes(secret)));
  };
  if (isNamedByMaker(disk)) return [vendor, model ?? device, firmware].flatMap(publicWordsOf);
  return publicWordsOf(firmware).filter((word) => REVISION.test(word));
}

export class PublicWords {
  /** With each start of a word, since ids cut names short. */
  readonly #starts = new Set<string>();

  constructor() {
    this.#add(wordsOf(KNOWN));
  }

  /** `owners`: the names of the disk's host and of its user. */
  learnFrom(disk: Disk, owners: string[]): void {
    this.#add(makersWords(disk, owners));
  }

  has(word: string): boolean {
    return this.#starts.has(word.toUpperCase()) || UNTELLING.test(word);
  }

  #add(words: string[]): void {
    // No maker's word is longer than NVMe's field for the model.
    for (const word of words)
      for (let end = Math.min(word.length, 40); end > 0; end--) this.#starts.add(word.slice(0, end));
  }
}
