import { parseArgs } from 'node:util';
import { UsageError } from './exit';
import { didYouMean } from './nearest';
import { parseLowSpace } from './option-values';

const flag = { type: 'boolean' } as const;
const value = { type: 'string' } as const;
const values = { type: 'string', multiple: true } as const;

const GENERAL = { help: { ...flag, short: 'h' }, version: { ...flag, short: 'V' }, timeout: value };
const SCAN = { health: flag, details: flag, network: flag };
const SSH = { parallel: value, 'host-timeout': value, 'ssh-config': value, 'remote-command': value };
const SOURCES = { from: values, 'keep-going': flag, example: values, host: values, hosts: values, ...SSH };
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
const GATHER = { ...GENERAL, ...SCAN, pooled: flag, ...SOURCES, ...FILTERS, 'low-space': value };
const INVENTORY = { ...GATHER, ...OUTPUT, redact: flag };
const SHOW = { ...INVENTORY, ...TABLE, prometheus: flag };

const OPTIONS_OF = {
  disks: SHOW,
  volumes: SHOW,
  locate: { ...GENERAL, ...SCAN, ...TABLE, ...OUTPUT },
  watch: { ...GENERAL, ...SCAN, ...LOOK, json: flag, interval: value, 'low-space': value },
  io: { ...GENERAL, ...LOOK, json: flag, interval: value, count: value },
  eject: { ...GENERAL, medium: flag, device: flag },
  check: { ...GATHER, json: flag, 'max-age': value },
  report: { ...INVENTORY, 'max-age': value, 'stale-after': value, title: value },
  doctor: { ...GENERAL, health: flag, ...OUTPUT, 'no-redact': flag },
};
const OPTIONS = {
  ...SHOW,
  ...OPTIONS_OF.watch,
  ...OPTIONS_OF.io,
  ...OPTIONS_OF.eject,
  ...OPTIONS_OF.report,
  ...OPTIONS_OF.doctor,
};

export type Command = keyof typeof OPTIONS_OF;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];
type FlagName = keyof Flags;
type Token = NonNullable<ReturnType<typeof parseArgs>['tokens']>[number];
type OptionToken = Extract<Token, { kind: 'option' }>;

export interface Invocation {
  command: Command;
  /** Whether the command was typed, or is `disks` by default. */
  isNamed: boolean;
  operands: string[];
  flags: Flags;
}

const TAKE_OPERANDS: Command[] = ['locate', 'eject', 'report'];
const EXCLUSIVE: FlagName[][] = [
  ['json', 'csv', 'prometheus'],
  ['json', 'prometheus', 'columns'],
  ['system', 'no-system'],
  ['color', 'no-color'],
  ['medium', 'device'],
];

export function parseCommandLine(args: string[]): Invocation {
  // Leniently, and checked here: Node's own messages give advice that does not fit this command.
  const parsed = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const flags = parsed.values as Flags;
  const { words, files } = sortPositionals(parsed.tokens);
  if (words[0] === 'help' || words[0] === '/?') {
    const topic = words.slice(1).find(isCommand);
    return { command: topic ?? 'disks', isNamed: topic !== undefined, operands: [], flags: { help: true } };
  }
  // First, because the value of a mistyped option would pass for a command or an operand.
  const options = parsed.tokens.filter((token) => token.kind === 'option');
  for (const token of options) checkOption(token, args[token.index] ?? '');

  const [command = 'disks', ...operands] = words;
  if (!isCommand(command)) {
    const commands = Object.keys(OPTIONS_OF);
    const advice = `The commands are ${commands.join(', ')}. To show a saved snapshot, use --from FILE.`;
    throw new UsageError(`unknown command "${command}"${didYouMean(command, commands)}`, advice);
  }
  const stray = options.find(({ name }) => !takesOption(command, name));
  if (stray)
    throw new UsageError(`${stray.rawName} does not apply to "${command}"`, `Try "win-disks ${command} --help".`);
  checkCombination(flags);
  // Elsewhere a limit of nothing turns the marks off. A watcher has none unless it is given one.
  if (command === 'watch' && Object.values(parseLowSpace(flags['low-space']) ?? {}).includes(0)) {
    throw new UsageError(`--low-space must be more than 0 for watch, not "${flags['low-space']}"`);
  }
  if (operands.length > 0 && !TAKE_OPERANDS.includes(command)) {
    throw new UsageError(`unexpected argument "${operands[0]}"`);
  }
  return { command, isNamed: words.length > 0, operands, flags: { ...flags, from: files } };
}

/** The command that was meant, and whether it was to speak JSON, even if the line is wrong. */
export function intentOf(args: string[]): { command: Command | undefined; isJson: boolean } {
  const { positionals, values } = parseArgs({ args, options: OPTIONS, strict: false });
  return { command: positionals.find(isCommand), isJson: values.json === true };
}

export function takesOption(command: Command, name: string): boolean {
  return Object.hasOwn(OPTIONS_OF[command], name);
}

function isCommand(word: string): word is Command {
  return Object.hasOwn(OPTIONS_OF, word);
}

/** A shell expands `--from *.json` to several words, so those that follow its value are files too. */
function sortPositionals(tokens: Token[]): { words: string[]; files: string[] } {
  const words: string[] = [];
  const files: string[] = [];
  let followsFrom = false;
  for (const token of tokens) {
    if (token.kind === 'option') {
      followsFrom = token.name === 'from';
      if (followsFrom && token.value) files.push(token.value);
    } else if (token.kind === 'positional') {
      followsFrom &&= words.length > 0 || !isCommand(token.value);
      (followsFrom ? files : words).push(token.value);
    }
  }
  return { words, files };
}

function checkOption({ name, rawName, value, inlineValue }: OptionToken, argument: string): void {
  if (!Object.hasOwn(OPTIONS, name)) {
    // The whole argument: PowerShell's habit, -json, is parsed as four letters.
    const typed = argument.replace(/=.*/s, '');
    throw new UsageError(`unknown option ${typed}${didYouMean(typed.replace(/^-+/, ''), Object.keys(OPTIONS), '--')}`);
  }
  if (OPTIONS[name as FlagName].type === 'boolean') {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
  } else if (!value) {
    throw new UsageError(`${rawName} needs a value`);
  } else if (!inlineValue && /^-./.test(value)) {
    throw new UsageError(`${rawName} needs a value, and "${value}" looks like an option`);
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
