// No standard says what a SATA disk's SMART attributes mean. This table has the families whose wear and bytes written
// we can read, and those that differ from the usual. docs/identity.md gives the sources.
import type { Descriptor, SmartAttribute } from '../../types/facts';
import { modelOf } from './descriptor';

/** Where an attribute keeps a percentage of the rated endurance, and whether that is the part left or the part used. */
export type Gauge = 'value left' | 'raw left' | 'raw used' | 'fourth byte used';

export interface Family {
  /** An SSD with all of these attributes is of the family, whatever brand it is sold under. */
  has?: number[];
  /**
   * How its names begin, in upper case and without spaces and underscores. Windows may cut a name at 16 characters, and
   * what is left must not match another row.
   */
  model?: RegExp;
  /** Must match too. */
  firmware?: RegExp;
  wear?: [attribute: number, gauge: Gauge];
  written?: [attribute: number, unitBytes: number];
  /** Of the power-on time, where that is not in hours. */
  ticksPerHour?: number;
  /** Attributes that hold something other than usual. */
  unusable?: number[];
  /** The disk shows one pending sector now and then, with nothing wrong. */
  flickersPending?: true;
}

const SECTOR = 512;
const MIB = 2 ** 20;
const GIB = 2 ** 30;

// prettier-ignore
const FAMILIES: Family[] = [
  // Computer makers prescribe their own attributes to their suppliers, so these rows come first.
  // Dell's server SSDs: from Intel, Samsung, Micron, and the rest.
  { has: [13, 179, 201, 245, 226], wear: [245, 'value left'], written: [233, 32 * MIB] },
  { has: [13, 179, 201, 245, 251], wear: [245, 'value left'], written: [233, SECTOR] },
  { has: [13, 179, 201, 245, 206], wear: [245, 'value left'], written: [233, SECTOR] },
  { has: [13, 179, 201, 245], wear: [245, 'value left'] },
  // Lenovo's server SSDs, and its laptops' SSDs.
  { has: [100, 170, 173, 177, 184, 188, 190, 231], wear: [231, 'value left'] },
  { has: [170, 173, 178, 180, 184, 233, 249], wear: [233, 'value left'], written: [241, GIB] },
  // HPE's server SSDs.
  { model: /^[LMV][KR]\d{4,6}G[A-Z]{4}/, wear: [173, 'value left'] },

  // Samsung.
  { has: [177, 179, 181, 182, 183, 187, 195, 235, 241], model: /^SAMSUNGSSD/, wear: [177, 'value left'], written: [241, SECTOR] },
  // Its other SSDs for computer makers, which count bytes in one unit or another.
  { model: /^SAMSUNGMZ/, wear: [177, 'value left'] },
  // Intel and Solidigm.
  { has: [183, 225, 226, 232, 233], model: /^INTELSSD/, wear: [233, 'value left'], written: [241, 32 * MIB] },
  // Intel's 330, 335 and 520, whose 187 holds a rate. Their statistics log has no wear to confirm their gauge.
  { has: [225, 232, 233, 249], written: [241, 32 * MIB], unusable: [187] },
  // Crucial's MX500 and BX. Their bytes written are left out: the statistics log that would confirm them wraps at 2 TiB.
  { model: /^(CRUCIAL)?CT\d+MX5/, wear: [202, 'raw used'], flickersPending: true },
  { model: /^CT\d+BX/, wear: [202, 'value left'] },
  // Crucial's m4 and Micron's C400, whose gauge and statistics log disagree.
  { has: [170, 173, 181, 189, 202, 206] },
  // Micron's and Crucial's other SSDs.
  { has: [170, 188, 202, 206, 246, 247], model: /^(MICRON|MTFDD|CRUCIALCT)/, wear: [202, 'raw used'], written: [246, SECTOR] },
  // Western Digital and SanDisk.
  { has: [165, 166, 169, 230, 232, 234, 241], model: /^WDCWDS\d|^SANDISKSDSSDH3/, wear: [230, 'fourth byte used'], written: [241, GIB] },
  // SanDisk's CloudSpeed.
  { has: [32, 33, 191, 211, 245, 253], wear: [245, 'value left'] },
  // SK hynix's SC series and Gold, which count bytes in one unit or another.
  { has: [100, 168, 169, 177, 204, 212], wear: [177, 'value left'] },
  // Seagate's Nytro and IronWolf 110.
  { has: [100, 102, 103, 177, 231, 243], wear: [231, 'value left'], written: [241, GIB] },
  // Toshiba's and Kioxia's HK6.
  { model: /^TOSHIBAKHK6/, wear: [233, 'raw used'], written: [241, 32 * MIB] },
  // Kingston's A400 and Q500.
  { has: [148, 149, 218, 231, 244], model: /^KINGSTONS(A4|Q5)00/, wear: [231, 'raw left'], written: [241, GIB] },
  // Kingston's KC600.
  { has: [148, 159, 160, 169, 231, 245], model: /^KINGSTONSKC600/, wear: [231, 'value left'] },
  // Kingston's UV400 and UV500.
  { has: [100, 101, 201, 204, 231, 250], model: /^KINGSTONSUV[45]00/, wear: [231, 'value left'], written: [241, GIB] },
  // Phison's controllers, under many brands: the S10 and later, then the older ones, whose 197 is not in use.
  { has: [168, 218, 231, 241], firmware: /^(S[A-H]F|SCEK|CS|ST)/, wear: [231, 'raw left'], written: [241, GIB] },
  { has: [168, 170, 173, 218], wear: [231, 'raw left'], unusable: [197] },
  // SandForce's controllers, under many brands. Their 198 holds a rate.
  { has: [171, 177, 195, 201, 204, 230, 231, 234], model: /^KINGSTONS(V300|H10[03]|KC300)/, wear: [231, 'value left'], written: [241, GIB], unusable: [198] },
  // Silicon Motion's controllers, under many brands. Their statistics log wraps too.
  { has: [160, 161, 163, 164, 167, 168, 169, 245], wear: [169, 'raw left'] },
  // Realtek's controllers, whose gauges of wear often stand still.
  { has: [161, 162, 163, 206, 207, 249, 250], written: [241, GIB] },
  // JMicron's and Maxio's controllers, whose 187 has no known meaning on the older ones.
  { has: [2, 167, 169, 170, 173, 175, 233, 234, 240], written: [241, SECTOR], unusable: [187] },
  // ATP's industrial SSDs.
  { model: /^ATP/, flickersPending: true },
  // OCZ's Vector and its relatives, which count reads that were saved in the end, and bytes read.
  { model: /^OCZ-?(VECTOR|VERTEX4[56]0|SABER|ARC|INTREPID3)|^RADEONR7/, unusable: [187, 197, 198] },
  // Indilinx's first controller, which keeps the low bytes of a counter outside the raw ones.
  { has: [184, 203, 204, 205, 206, 207, 208, 209], model: /^OCZ-?(AGILITY|ONYX|VERTEX)$/, unusable: [9, 12, 197, 198] },
  // Plextor's M2P and its twin.
  { model: /PX-\d+M2P|^CORSAIRPERFORMANCEPRO/, firmware: /^1\.0[0-5]/, ticksPerHour: 6 },
  // Samsung's first SSDs.
  { model: /^MCCOE64GEMPP/, unusable: [5, 190] },

  // Older hard disks that count seconds, half minutes or minutes.
  { model: /^FUJITSU(M1623|MH[G-V]|MP[A-G])/, ticksPerHour: 3600 },
  { model: /^FUJITSUMHY2/, firmware: /^0085/, ticksPerHour: 60, unusable: [197, 198] },
  { model: /^FUJITSUMHZ2\d+BJFFS/, ticksPerHour: 60 },
  { model: /^HITACHIDK(14|23)|^(HITACHI)?(HTA4220|HE[JN]4230|HTC4260)/, ticksPerHour: 60 },
  { model: /^MAXTOR(2B|4[DG])/, ticksPerHour: 60, unusable: [194] },
  { model: /^MAXTOR(2F|4[ARW]|5[AT]|6[BEKY]|6L\d{3}[LMPRS]0|7[LY]|[3589]\d{4})/, ticksPerHour: 60 },
  { model: /^SAMSUNGSV(0412|1204)H/, ticksPerHour: 120, unusable: [194] },
  { model: /^SAMSUNG(SV\d{4}[HN]|SP\w{4}H|MP\d{4}H|HM(0[468]0H|120I|1[026]0J)[CI])/, ticksPerHour: 120 },
  { model: /^SAMSUNGSP(04|08|12|16)\d\d[CN]/, firmware: /-(2[3-9]|3[0-4])$/, ticksPerHour: 120 },
  { model: /^TOSHIBAMK\d\d(51|56|61)GS(?!YB)/, firmware: /^(?!ME)/, ticksPerHour: 60 },
  { model: /^TOSHIBAMK\d\d76GS/, firmware: /002/, ticksPerHour: 60 },
  // Names that were cut before the part that tells the unit.
  { model: /^(FUJITSUMHZ2\d+B|PLEXTORPX-\d+M2|CORSAIRPERFORMA)$/, unusable: [9] },
];

/** The first row that knows the disk's attributes, which no driver rewrites. Failing that, the first that knows its name. */
export function familyOf(attributes: SmartAttribute[], descriptor: Descriptor | undefined, spins: boolean): Family {
  const ids = new Set(spins ? [] : attributes.map(({ id }) => id));
  const name = (descriptor ? modelOf(descriptor) : '').toUpperCase().replace(/^ATA[\s_]|[\s_]/g, '');
  const candidates = FAMILIES.filter(({ firmware }) => firmware?.test(descriptor?.revision?.trim() ?? '') ?? true);
  return (
    candidates.find(({ has }) => has?.every((id) => ids.has(id))) ??
    candidates.find(({ model }) => model?.test(name)) ??
    {}
  );
}
