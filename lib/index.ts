export { DiskError } from './errors';
export type { DiskErrorCode, Veto } from './errors';
export type * from '../types/options';
export type * from '../types/storage';
export type * from '../types/watch';
export { locate, locateAll } from './locate';
export { listDisks, listDisksSync, listVolumes, scan } from './scan';
export { parseSnapshots } from './snapshot';
export { watch } from './watch';
