import type { Disk, DiskCounters, Health, UsbInfo } from './storage';

export interface FakeOptions {
  /**
   * Whether the app runs as administrator. If not, the actions that need it reject with `ERR_ACCESS_DENIED`.
   * @default true
   */
  elevated?: boolean;
}

/** Any keys of a Disk. `usb` and `health` may be partial too. */
export interface DiskOverrides extends Partial<Omit<Disk, 'usb' | 'health'>> {
  usb?: Partial<UsbInfo> | null;
  health?: Partial<Health> | null;
}

/** The figures of `readCounters`. */
export type CounterFigures = Omit<DiskCounters, 'number' | 'instanceId' | 'problems'>;
