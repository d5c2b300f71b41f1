// A SATA disk's SMART attributes. No standard says what their raw bytes mean: the formats, and the drives that differ,
// are those that smartmontools, libatasmart and CrystalDiskInfo record.
import type { Descriptor, SmartAttribute } from '../../types/facts';
import type { Health } from '../../types/storage';
import { modelOf } from './descriptor';

const REALLOCATED = 5;
const POWER_ON = 9;
const CYCLES = 12;
const UNCORRECTABLE = 187;
const AIRFLOW_TEMPERATURE = 190;
const TEMPERATURE = 194;
const PENDING = 197;

interface Quirk {
  /** In upper case, without spaces and underscores: drivers split a name into vendor and product where they like. */
  model: RegExp;
  firmware?: RegExp;
  /** Of the power-on time, where that is not in hours. */
  ticksPerHour?: number;
  /** Attributes that hold something else on this drive. */
  unusable?: number[];
  /** The drive shows one pending sector now and then, with nothing wrong. */
  flickersPending?: true;
}

/** The first that matches counts. */
const QUIRKS: Quirk[] = [
  { model: /^FUJITSU(M1623|MH[G-V]|MP[A-G])/, ticksPerHour: 3600 },
  { model: /^FUJITSUMHY2/, firmware: /^0085/, ticksPerHour: 60, unusable: [PENDING] },
  { model: /^FUJITSUMHZ2\d+BJFFS/, ticksPerHour: 60 },
  { model: /^HITACHIDK(14|23)|^(HITACHI)?(HTA4220|HE[JN]4230|HTC4260)/, ticksPerHour: 60 },
  { model: /^MAXTOR(2B|4[DG])/, ticksPerHour: 60, unusable: [TEMPERATURE] },
  { model: /^MAXTOR(2F|4[ARW]|5[AT]|6[BEKY]|6L\d{3}[LMPRS]0|7[LY]|[3589]\d{4})/, ticksPerHour: 60 },
  { model: /^SAMSUNGSV(0412|1204)H/, ticksPerHour: 120, unusable: [TEMPERATURE] },
  { model: /^SAMSUNG(SV\d{4}[HN]|SP\w{4}H|MP\d{4}H|HM(0[468]0H|120I|1[026]0J)[CI])/, ticksPerHour: 120 },
  { model: /^SAMSUNGSP(04|08|12|16)\d\d[CN]/, firmware: /-(2[3-9]|3[0-4])$/, ticksPerHour: 120 },
  { model: /^TOSHIBAMK\d\d(51|56|61)GS(Y[FN]?)?$/, ticksPerHour: 60 },
  { model: /^TOSHIBAMK\d\d76GSX?$/, firmware: /^(?!GS001A)/, ticksPerHour: 60 },
  { model: /PX-\d+M2P|^CORSAIRPERFORMANCEPRO/, firmware: /^1\.0[0-5]/, ticksPerHour: 6 },
  { model: /^(CRUCIAL)?CT\d+MX500|^ATP.*SATA/, flickersPending: true },
  { model: /^OCZ-?(VECTOR|VERTEX4[56]0|SABER|ARC|INTREPID3)|^RADEONR7/, unusable: [PENDING] },
  { model: /^MCCOE64GEMPP/, unusable: [REALLOCATED, AIRFLOW_TEMPERATURE] },
  // Indilinx's first controller keeps the low bytes of a counter outside the raw ones.
  {
    model:
      /^OCZ-?(AGILITY|ONYX|VERTEX(1199|-TURBO|V1\.10)?)$|^CORSAIR(CSSD-V|CMFSSD-\d+D1)|^CRUCIALCT\d+M225|^G\.SKILLFALCON|^PATRIOT-?TORQX|^STTFT[MD]\d+GX/,
    unusable: [POWER_ON, CYCLES, PENDING],
  },
];

function quirkOf(descriptor: Descriptor): Quirk | undefined {
  const model = modelOf(descriptor).replace(/[\s_]/g, '').toUpperCase();
  const firmware = descriptor.revision?.trim() ?? '';
  return QUIRKS.find((quirk) => quirk.model.test(model) && (quirk.firmware?.test(firmware) ?? true));
}

export type SmartFigures = Pick<
  Health,
  'temperature' | 'powerOnHours' | 'powerCycles' | 'reallocatedSectors' | 'pendingSectors' | 'uncorrectableErrors'
>;

/** The figures as the drive means them, plausible or not. */
export function smartFigures(attributes: SmartAttribute[], descriptor: Descriptor | undefined): SmartFigures {
  const {
    ticksPerHour = 1,
    unusable = [],
    flickersPending,
  }: Partial<Quirk> = (descriptor && quirkOf(descriptor)) ?? {};

  /** The low bytes of an attribute. Vendors pack other data into the rest. */
  const read = (id: number, bytes: number): number | null => {
    const raw = attributes.find((attribute) => attribute.id === id)?.raw;
    if (raw === undefined || unusable.includes(id) || /^f{8}/i.test(raw)) return null;
    return Buffer.from(raw, 'hex').readUIntLE(0, bytes);
  };

  const ticks = read(POWER_ON, ticksPerHour === 1 ? 3 : 4);
  const pending = read(PENDING, 6);
  // A drive with no sensor gives 0, 100 or 128.
  const temperature = [read(TEMPERATURE, 1), read(AIRFLOW_TEMPERATURE, 1)].find((celsius) => celsius && celsius < 100);
  return {
    temperature: temperature ?? null,
    powerOnHours: ticks === null ? null : Math.floor(ticks / ticksPerHour),
    powerCycles: read(CYCLES, 6),
    reallocatedSectors: read(REALLOCATED, 2),
    pendingSectors: flickersPending && pending === 1 ? null : pending,
    uncorrectableErrors: read(UNCORRECTABLE, 2),
  };
}
