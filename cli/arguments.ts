import { parseArgs } from 'node:util';
import { UsageError } from './exit';

const flag = { type: 'boolean' } as const;
const value = { type: 'string' } as const;
const values = { type: 'string', multiple: true } as const;

const GENERAL = { help: { ...flag, short: 'h' }, version: { ...flag, short: 'V' }, timeout: value };
const SCAN = { health: flag, network: flag };
const SSH = { parallel: value, 'host-timeout': value, 'ssh-config': value, 'remote-command': value };
const SOURCES = { from: values, host: values, hosts: values, redact: flag, ...SSH };
const FILTERS = {
  bus: values,
  disk: values,
  removable: flag,
  usb: flag,
  san: flag,
  virtual: flag,
  ssd: flag,
  system: flag,
  'no-system': flag,
};
const LOOK = { bytes: { ...flag, short: 'b' }, ascii: flag, color: flag, 'no-color': flag };
const TABLE = { columns: values, json: flag, csv: flag, delimiter: value, ...LOOK };
const OUTPUT = { output: { ...value, short: 'o' } };
const INVENTORY = { ...GENERAL, ...SCAN, ...SOURCES, ...FILTERS, ...OUTPUT, 'low-space': value };
const SHOW = { ...INVENTORY, ...TABLE, prometheus: flag };

const OPTIONS_OF = {
  disks: SHOW,
  volumes: SHOW,
  locate: { ...GENERAL, ...SCAN, ...TABLE, ...OUTPUT },
  watch: { ...GENERAL, ...SCAN, ...LOOK, json: flag, interval: value, 'low-space': value },
  eject: GENERAL,
  report: { ...INVENTORY, title: value },
};
const OPTIONS = { ...SHOW, ...OPTIONS_OF.watch, ...OPTIONS_OF.report };

export type Command = keyof typeof OPTIONS_OF;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];
type FlagName = keyof Flags;

export interface Invocation {
  command: Command;
  operands: string[];
  flags: Flags;
}

const EXCLUSIVE: FlagName[][] = [
  ['json', 'csv', 'prometheus'],
  ['json', 'prometheus', 'columns'],
  ['system', 'no-system'],
  ['color', 'no-color'],
];

export function parseCommandLine(args: string[]): Invocation {
  // Leniently, and checked here: Node's own messages give advice that does not fit this command.
  const parsed = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const flags = parsed.values as Flags;
  const [command = 'disks', ...operands] = parsed.positionals;
  if (command === 'help' || command === '/?') return { command: 'disks', operands, flags: { ...flags, help: true } };
  if (!isCommand(command)) {
    const advice = `The commands are ${Object.keys(OPTIONS_OF).join(', ')}. To show a saved snapshot, use --from FILE.`;
    throw new UsageError(`unknown command "${command}"`, advice);
  }
  for (const token of parsed.tokens) if (token.kind === 'option') checkOption(command, token);
  checkCombination(flags);
  if (operands.length > 0 && (command === 'disks' || command === 'volumes' || command === 'watch')) {
    throw new UsageError(`unexpected argument "${operands[0]}"`);
  }
  return { command, operands, flags };
}

function isCommand(word: string): word is Command {
  return Object.hasOwn(OPTIONS_OF, word);
}

function checkOption(
  command: Command,
  token: { name: string; rawName: string; value?: string; inlineValue?: boolean },
): void {
  const { name, rawName } = token;
  if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`unknown option ${rawName}`);
  if (!Object.hasOwn(OPTIONS_OF[command], name)) throw new UsageError(`${rawName} does not apply to "${command}"`);
  if (OPTIONS[name as FlagName].type === 'boolean') {
    if (token.value !== undefined) throw new UsageError(`${rawName} takes no value`);
  } else if (!token.value) {
    throw new UsageError(`${rawName} needs a value`);
  } else if (!token.inlineValue && /^-./.test(token.value)) {
    throw new UsageError(`${rawName} needs a value, and "${token.value}" looks like an option`);
  }
}

function checkCombination(flags: Flags): void {
  for (const group of EXCLUSIVE) {
    const [first, second] = group.filter((name) => flags[name]);
    if (second) throw new UsageError(`--${first} and --${second} cannot be combined`);
  }
  if (flags.delimiter && !flags.csv) throw new UsageError('--delimiter needs --csv');
  const sshOption = Object.keys(SSH).find((name) => name in flags);
  if (sshOption && !flags.host && !flags.hosts) throw new UsageError(`--${sshOption} needs --host or --hosts`);
}
