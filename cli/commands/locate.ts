import { locateAll } from '../../lib';
import type { Invocation } from '../arguments';
import { describeError, exitCodeOf, UsageError, type ExitCode } from '../exit';
import { parseDelimiter, toCsv } from '../formats/csv';
import { errorToJson, toAsciiJson } from '../formats/json';
import { checkOutput, warn, warnOfExtension, writeOutput } from '../output';
import { styleOf } from '../terminal/style';
import { scanOptionsOf } from '../option-values';
import { chooseColumns, DISK_COLUMNS, TREE_COLUMNS, VOLUME_COLUMNS, warnOfUnreadColumns } from '../views/columns';
import { locationTree } from '../views/rows';
import { renderTree } from '../views/tree';

export async function locateCommand({ operands: paths, flags }: Invocation): Promise<ExitCode> {
  if (paths.length === 0 || paths.includes('')) throw new UsageError('locate needs a path, such as C:\\Users');
  const style = styleOf(flags);
  const delimiter = parseDelimiter(flags.delimiter);
  const usual = flags.csv ? (['query', 'disk', ...VOLUME_COLUMNS, ...DISK_COLUMNS] as const) : TREE_COLUMNS;
  const columns = chooseColumns(flags.columns, [...usual]);
  checkOutput(flags.output);

  const results = await locateAll(paths, scanOptionsOf(flags));
  const answers = results.map((result, index) => {
    const path = paths[index] ?? '';
    if (result.status === 'fulfilled') return { path, ...result.value, error: null };
    warn(`${path}: ${describeError(result.reason)}`);
    return { path, volume: null, disks: [], error: errorToJson(result.reason) };
  });
  const trees = answers.flatMap(({ path, volume, disks }) => (volume ? locationTree(path, { volume, disks }) : []));

  if (flags.json) {
    writeOutput(toAsciiJson(answers), flags.output);
  } else if (flags.csv) {
    const volumeRows = trees.flatMap((tree) => tree.children);
    writeOutput(toCsv(volumeRows, columns, delimiter, style), flags.output);
  } else if (trees.length > 0) {
    writeOutput(`${renderTree([trees], columns, style).flat().join('\n')}\n`, flags.output);
  }
  warnOfExtension(flags);
  warnOfUnreadColumns(
    flags,
    answers.map(({ disks, volume }) => ({ disks, volumes: volume ? [volume] : [] })),
  );
  return exitCodeOf(paths.length - trees.length, paths.length);
}
