import { COLUMNS } from './views/columns';
import { wrap } from './terminal/wrap';

export const HELP = String.raw`Show the disks, partitions and volumes of Windows machines.

Usage:
  win-disks [disks]             each disk, down to its partitions and volumes
  win-disks volumes             each volume, up to its disks
  win-disks locate PATH...      the volume and disks that hold each path
  win-disks watch               print changes as they happen, until Ctrl+C
  win-disks eject DRIVE         safely remove a letter (E:) or disk number (2)
  win-disks report [FILE...]    one HTML page, for this machine, files or hosts

Examples:
  win-disks --removable --no-system
  win-disks --health --columns +serial
  win-disks volumes --csv -o volumes.csv
  win-disks locate D:\Backups C:\Data
  win-disks --json --redact -o bug-report.json
  win-disks --from saved.json
  win-disks report --hosts servers.txt --health -o report.html

Scanning:
      --health            read health and temperature; can wake a disk
      --network           ask network drives for label and space
      --timeout TIME      wait this long for devices: 500 (ms), 10s; default 3s
      --interval TIME     watch: time between checks; default 1s

Filters (a disk must pass all):
      --removable, --usb, --san, --virtual, --ssd, --system, --no-system
      --bus LIST          such as nvme,sata
      --disk LIST         disk numbers, such as 0,2

Output:
      --json              a snapshot, in ASCII; for watch, JSON Lines
      --csv               for spreadsheets; --delimiter ";" where Excel needs it
      --prometheus        for a text-file collector
      --columns LIST      these columns; with a leading +, the usual ones too
  -b, --bytes             exact sizes
      --low-space LIMIT   what counts as low, such as 20G; default 10%
      --redact            replace host names, serials, labels, GUIDs and paths
      --title TEXT        report: the page's heading
      --ascii             no line-drawing characters
      --color, --no-color default: in a terminal, unless NO_COLOR is set
  -o, --output FILE       write the whole file, or leave it as it was
  -h, --help              this text
  -V, --version

Other machines (from any operating system):
      --from FILE         saved snapshots: a file, folder, *.json, or - (stdin)
      --host NAME         collect through ssh: [user@]host[:port]; repeatable
      --hosts FILE        the same, for a list with one host a line
      --parallel N        hosts at a time; default 16
      --host-timeout TIME deadline for each host; default 30s
      --ssh-config FILE   use this instead of ~/.ssh/config
      --remote-command C  what starts win-disks there; default win-disks

Columns:
  ${wrap(Object.keys(COLUMNS).join(', '), 78).join('\n  ')}

Exit codes:
  0  done, even if a device had a problem    2  wrong command line
  1  failed                                  3  some hosts or paths failed
`;
