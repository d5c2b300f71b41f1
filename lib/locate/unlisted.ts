import type { Volume } from '../../types/storage';
import { sameName } from '../model/names';
import { contradicts } from '../model/same-disk';
import type { PartialScan } from '../scan/partial-scan';
import { type Root, splitPath } from './parse';
import type { PathReader } from './reader';

const rootOf = (device: string): string => `\\\\?\\GLOBALROOT${device}\\`;

/** A shadow copy shows its original's file system too, but is one of Windows' own volumes, and read-only. */
function showsSameFileSystem(volume: Volume, other: Volume): boolean {
  const fields = ['serial', 'fileSystem', 'label', 'isReadOnly'] as const;
  const liesElsewhere = other.extents.length > 0 && JSON.stringify(other.extents) !== JSON.stringify(volume.extents);
  return (
    other.serial !== null &&
    fields.every((field) => volume[field] === other[field]) &&
    !contradicts(volume.size, other.size) &&
    !liesElsewhere &&
    !/^\\Device\\Harddisk/i.test(other.device ?? '')
  );
}

/** The volumes that a path can name, though Windows does not list them by that name. */
export class UnlistedVolumes {
  readonly #secondNames = new Map<string, Promise<boolean>>();

  constructor(
    private readonly listed: Volume[],
    private readonly reader: PathReader,
    private readonly scan: PartialScan,
  ) {}

  async find({ kind, name }: Root): Promise<Volume | undefined> {
    if (kind === 'share') return this.scan.add({ path: name, target: `\\??\\UNC${name.slice(1)}` });
    const path = kind === 'device' ? rootOf(name) : name;
    const { finalName, isMissing } = await this.reader.read('finalName', { path, device: null, mountPoints: [] }, []);
    const root = finalName === undefined ? { kind, name } : splitPath(finalName).root;
    if (isMissing || root?.kind !== 'device') return undefined;
    return this.#listedAs(root.name) ?? this.#add(root.name);
  }

  /** Whether `device` is only another name for the volume, as a write filter gives the files that it lets through. */
  isSecondName(volume: Volume, device: string): Promise<boolean> {
    const answer = this.#secondNames.get(volume.path + device) ?? this.#compare(volume, device);
    this.#secondNames.set(volume.path + device, answer);
    return answer;
  }

  async #compare(volume: Volume, device: string): Promise<boolean> {
    if (this.#listedAs(device)) return false;
    const roots = [volume.path, (await this.#add(device)).path];
    const index = await this.scan.finishAll(() => roots, device);
    const [first, second] = roots.map((root) => index.entryAt(root)?.volume);
    return first !== undefined && second !== undefined && showsSameFileSystem(first, second);
  }

  #listedAs(device: string): Volume | undefined {
    return this.listed.find((volume) => sameName(volume.device, device));
  }

  #add(device: string): Promise<Volume> {
    return this.scan.add({ path: rootOf(device), target: device });
  }
}
