import { watch, type Disk, type Volume, type WatchEvent } from '../../lib';
import { diskTitle, mountName, shortDiskName, volumeTitle } from '../inventory/describe';
import { diskMarks, volumeMarks } from '../inventory/marks';
import { joinParts, plural, printable } from '../inventory/wording';
import type { Invocation } from '../arguments';
import { describeError, ExitCode } from '../exit';
import { errorToJson, toAsciiJson } from '../formats/json';
import { warn, writeOutput } from '../output';
import { styleOf, type Color, type Style } from '../terminal/style';
import { parseDuration, parseLowSpace, scanOptionsOf } from '../option-values';

const COLORS: Partial<Record<WatchEvent['type'], Color>> = {
  add: 'green',
  mount: 'green',
  remove: 'yellow',
  unmount: 'yellow',
  lowSpace: 'red',
};

export async function watchCommand({ flags }: Invocation): Promise<ExitCode> {
  const style = styleOf(flags);
  const watcher = watch({
    ...scanOptionsOf(flags),
    optical: true,
    interval: parseDuration('interval', flags.interval),
    lowSpace: parseLowSpace(flags['low-space']),
  });
  const stop = (): void => void watcher.close();
  process.once('SIGINT', stop).once('SIGTERM', stop);

  let hasFailedToStart = false;
  for await (const event of watcher) {
    const time = new Date();
    hasFailedToStart = event.type === 'error' && watcher.snapshot === null;
    if (event.type === 'error') warn(describeError(event.error));
    if (flags.json) {
      const details = event.type === 'error' ? { ...event, error: errorToJson(event.error) } : event;
      writeOutput(toAsciiJson({ time, ...details }, 0));
    } else if (event.type !== 'error') {
      const type = style.paint(COLORS[event.type], event.type.padEnd('volumeChange'.length));
      writeOutput(`${time.toTimeString().slice(0, 8)} ${type} ${printable(describeEvent(event, style))}\n`);
    }
  }
  return hasFailedToStart ? ExitCode.failed : ExitCode.ok;
}

function describeEvent(event: Exclude<WatchEvent, { type: 'error' }>, style: Style): string {
  if ('disk' in event) return describeDisk(event.disk, style);
  if ('mountPoints' in event) return describeVolume(event.volume, style, event.mountPoints);
  if ('volume' in event) return describeVolume(event.volume, style);
  const { disks, volumes } = event.snapshot;
  return `${plural(disks.length, 'disk')}, ${plural(volumes.length, 'volume')}; Ctrl+C stops`;
}

function describeDisk(disk: Disk, style: Style): string {
  const size = disk.size !== null && style.size(disk.size);
  return joinParts([`${diskTitle(disk)} ${shortDiskName(disk)}`, size, ...diskMarks(disk)], ', ');
}

function describeVolume(volume: Volume, style: Style, mountPoints = volume.mountPoints.slice(0, 1)): string {
  const others = mountPoints.slice(1).map((mountPoint) => `also ${mountName(mountPoint)}`);
  const { size, free } = volume;
  const space = size !== null && free !== null && `${style.size(free)} free of ${style.size(size)}`;
  return joinParts(
    [volumeTitle({ ...volume, mountPoints }), ...others, volume.fileSystem, space, ...volumeMarks(volume)],
    ', ',
  );
}
