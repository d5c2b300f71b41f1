import { takesOption, type Command } from './arguments';
import { joinParts } from './inventory/wording';
import { COLUMNS } from './views/columns';
import { wrap } from './terminal/wrap';

interface CommandHelp {
  usage: string;
  summary: string;
  examples: string[];
}

const COMMANDS: Record<Command, CommandHelp> = {
  disks: {
    usage: '[disks]',
    summary: 'each disk, down to its partitions and volumes',
    examples: ['--removable --no-system', '--health --columns +serial', '--from saved.json', '--example server'],
  },
  volumes: {
    usage: 'volumes',
    summary: 'each volume, up to its disks',
    examples: ['volumes --csv -o volumes.csv', 'volumes --details --columns +bitlocker'],
  },
  locate: {
    usage: 'locate PATH...',
    summary: 'the volume and disks that hold each path',
    examples: ['locate D:\\Backups C:\\Data'],
  },
  watch: {
    usage: 'watch',
    summary: 'changes as they happen, until Ctrl+C',
    examples: ['watch --json --low-space 20G'],
  },
  io: {
    usage: 'io',
    summary: "each disk's reads and writes, until Ctrl+C",
    examples: ['io --interval 5s', 'io --json --count 1'],
  },
  eject: {
    usage: 'eject DRIVE',
    summary: 'safely remove a letter (E:) or disk number (2)',
    examples: ['eject E:', 'eject 2 --device'],
  },
  check: {
    usage: 'check',
    summary: 'one verdict, as a plugin for Nagios or Icinga',
    examples: ['check --health --details', 'check --from scans --keep-going --max-age 26h'],
  },
  report: {
    usage: 'report [FILE...]',
    summary: 'one HTML page, for this machine, files or hosts',
    examples: ['report --hosts servers.txt --health -o report.html', 'report scans -o report.html'],
  },
  doctor: {
    usage: 'doctor',
    summary: "check win-disks against Windows' own cmdlets",
    examples: ['doctor -o machine.json'],
  },
};

/** A command's own help has the lines whose first option it takes. */
const OPTIONS = `Scanning:
      --health            read health and temperature; can wake a disk
      --details           read BitLocker, clustering, TRIM, WWN and USB speed
      --pooled            also list the disks that a Storage Spaces pool hides
      --network           ask network drives for label and space
      --timeout TIME      wait this long for devices: 500 (ms), 10s
      --interval TIME     time between readings; default 1s
      --count N           stop after this many intervals

Filters (a disk must pass all):
      --removable, --usb, --san, --virtual, --ssd, --system, --no-system
      --bus LIST          such as nvme,sata
      --disk LIST         disk numbers, such as 0,2

What to eject (by default a card or disc, else the device):
      --medium            only the card or disc
      --device            the whole device, with all its slots

Output:
      --json              JSON in ASCII; JSON Lines for watch and io
      --csv               for spreadsheets; --delimiter ";" where Excel needs it
      --prometheus        for a text-file collector
      --columns LIST      these columns; with a leading +, the usual ones too
  -b, --bytes             exact sizes
      --low-space LIMIT   what counts as low, such as 20G or 10%
      --max-age TIME      report a snapshot older than this; default 3d
      --stale-after TIME  instead, report one this far behind the newest
      --redact            replace host names, serials, labels, GUIDs and paths
      --no-redact         doctor: keep names, serials, labels and GUIDs
      --title TEXT        the report's heading
      --ascii             no line-drawing characters
      --color, --no-color default: in a terminal, unless NO_COLOR is set
  -o, --output FILE       write the whole file, or leave it as it was

Other machines (from any operating system):
      --from FILE...      saved snapshots: files, folders, *.json, or - (stdin)
      --keep-going        show a bad file as a failed host
      --example NAME      laptop, workstation, server, card-reader or troubled
      --host NAME         collect through ssh: [user@]host[:port]; repeatable
      --hosts FILE        the same, for a list or a CSV file of hosts
      --parallel N        hosts at a time; default 16
      --host-timeout TIME deadline for each host; default 30s
      --ssh-config FILE   use this instead of ~/.ssh/config
      --remote-command C  what starts win-disks there; default win-disks`;

const EXIT_CODES = `Exit codes:
  0  done, even if a device had a problem
  1  failed
  2  wrong command line
  3  some hosts, files or paths failed; doctor: a difference, or no comparison`;

const CHECK_STATUSES = 'Exit codes of check:\n  0 ok, 1 warning, 2 critical, 3 unknown or a wrong command line';

/** For one command, or else for all. */
export function helpText(command?: Command): string {
  const commands = command ? [COMMANDS[command]] : Object.values(COMMANDS);
  const usages = commands.map(({ usage, summary }) => `${usage.padEnd(20)}${summary}`);
  const examples = commands.flatMap((each) => (command ? each.examples : each.examples.slice(0, 1)));
  const calls = (lines: string[]): string => lines.map((line) => `\n  win-disks ${line}`).join('');
  const columns = `Columns:\n  ${wrap(Object.keys(COLUMNS).join(', '), 78).join('\n  ')}`;
  const parts = [
    !command && 'Show the disks, partitions and volumes of Windows machines.',
    `Usage:${calls(command ? usages : [...usages, '[COMMAND] --help, --version'])}`,
    `Examples:${calls(examples)}`,
    ...(command ? optionsOf(command) : [OPTIONS]),
    (!command || takesOption(command, 'columns')) && columns,
    command !== 'check' && EXIT_CODES,
    (!command || command === 'check') && CHECK_STATUSES,
  ];
  return `${joinParts(parts, '\n\n')}\n`;
}

function optionsOf(command: Command): string[] {
  return OPTIONS.split('\n\n').flatMap((section) => {
    const [heading, ...lines] = section.split('\n');
    const taken = lines.filter((line) => takesOption(command, /--([a-z-]+)/.exec(line)?.[1] ?? ''));
    return taken.length > 0 ? [heading, ...taken].join('\n') : [];
  });
}
