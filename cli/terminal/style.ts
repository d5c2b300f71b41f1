import { DEFAULT_LOW_SPACE, type LowSpaceLimit } from '../inventory/space';
import { formatSize } from '../inventory/wording';
import type { Flags } from '../arguments';
import { outputFile } from '../output';
import { parseLowSpace } from '../option-values';

const SGR = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
const UNICODE = { branch: '├─', last: '└─', trunk: '│ ', used: '█', free: '░', degrees: '°C' };
const ASCII = { branch: '|-', last: '`-', trunk: '| ', used: '#', free: '.', degrees: 'C' };

export type Color = keyof typeof SGR;

/** How text is drawn where the output is going. */
export interface Style {
  width: number;
  glyphs: typeof UNICODE;
  lowSpace: LowSpaceLimit;
  paint(color: Color | undefined, text: string): string;
  size(bytes: number): string;
}

export function styleOf(flags: Flags): Style {
  const { env, stdout } = process;
  const isTerminal = Boolean(stdout.isTTY) && !outputFile(flags.output);
  const isCapable = isTerminal && env.TERM !== 'dumb';
  const hasColor = flags.color || (isCapable && !flags['no-color'] && !env.NO_COLOR);
  const columns = Number.parseInt(env.COLUMNS ?? '', 10) || (isTerminal && stdout.columns) || 0;
  return {
    // Columns that somebody picked for a pipe are for a program, which wants one line a row.
    width: columns > 0 ? columns : flags.columns ? Infinity : 80,
    // PowerShell reads a pipe in the console's code page, which would garble the lines.
    glyphs: isCapable && !flags.ascii ? UNICODE : ASCII,
    lowSpace: parseLowSpace(flags['low-space']) ?? DEFAULT_LOW_SPACE,
    paint: (color, text) => (hasColor && color && text ? `\x1b[${SGR[color]}m${text}\x1b[0m` : text),
    size: flags.bytes ? String : formatSize,
  };
}
