import type { Disk, Volume } from '../../lib';
import { mountName, wwnOf } from '../inventory/describe';
import { addressOf, type Host } from '../inventory/host';
import { markup, type Content } from './markup';

export type Keyword = string | false | null | undefined;

/** Values that the search finds though the page does not show them whole. No value has a tab: it is spelled out. */
export function keywords(values: Keyword[]): Content {
  const given = [...new Set(values.filter(Boolean))];
  return given.length > 0 && markup` data-keywords="${given.map((value) => markup`${value}\t`)}"`;
}

/** Its name may also say how it was reached, or carry a number. */
export function hostKeywords({ name, snapshot }: Host): Keyword[] {
  return name === snapshot.host ? [] : [snapshot.host, addressOf(snapshot)];
}

export function volumeKeywords({ mountPoints, label }: Volume): Keyword[] {
  return [...mountPoints.map(mountName), label];
}

export function diskKeywords(disk: Disk): Keyword[] {
  return [disk.name, disk.vendor, disk.model, disk.serial, disk.firmware, wwnOf(disk)];
}
