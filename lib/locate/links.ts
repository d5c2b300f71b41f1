import type { Link, LinkRecord } from '../../types/facts';
import { DiskError } from '../errors';
import { isOneOf, problemOf } from '../model/problems';
import { DENIED, LOCKED, NO_MEDIA, UNRECOGNIZED, UNSUPPORTED, WIN32 } from '../model/win32-errors';
import { type Deadline, runRequest } from '../native/request';
import { loadBinding } from '../native/load';

/** `end`: nothing is there, so nothing below it can be a link. */
export type Step = Link | 'plain' | 'end';

// prettier-ignore
const NOT_THERE = [
  WIN32.FILE_NOT_FOUND, WIN32.PATH_NOT_FOUND, WIN32.INVALID_NAME, WIN32.BAD_PATHNAME, WIN32.FILENAME_EXCED_RANGE,
  WIN32.DIRECTORY,
];

function stepOf(record: LinkRecord | undefined, path: string): Step {
  const failure = record?.failures[0];
  if (!failure) {
    if (record?.link !== undefined) return record.link ?? 'plain';
    throw new DiskError('ERR_TIMEOUT', `The file system did not say in time whether ${path} is a link`, {
      call: record?.pending?.call,
    });
  }
  if ([NOT_THERE, NO_MEDIA, UNRECOGNIZED, LOCKED].some((codes) => isOneOf(failure, codes))) return 'end';
  // A folder that this user may not open can still be passed through.
  if ([[WIN32.NOT_A_REPARSE_POINT], UNSUPPORTED, DENIED].some((codes) => isOneOf(failure, codes))) return 'plain';
  const { message, call, win32 } = problemOf(failure);
  throw new DiskError('ERR_WIN32', `Could not tell whether ${path} is a link: ${message}`, { call, win32 });
}

/** Asks file systems which paths are links, each path once. */
export class LinkReader {
  readonly #steps = new Map<string, Promise<Step>>();
  readonly #latestByRoot = new Map<string, Promise<unknown>>();

  constructor(private readonly deadline: Deadline) {}

  /** `root` is a volume's `path`. */
  readonly read = (root: string, parts: string[]): Promise<Step> => {
    const path = (root.startsWith('\\\\') ? root : `\\\\?\\${root}`) + parts.join('\\');
    let step = this.#steps.get(path);
    if (!step) {
      // One at a time on each volume: many paths into a hung file system would otherwise each hold a thread.
      const ask = async (): Promise<Step> =>
        stepOf((await runRequest(loadBinding().readLink, { root, path }, this.deadline))[0], path);
      step = this.#latestByRoot.get(root)?.then(ask, ask) ?? ask();
      this.#steps.set(path, step);
      this.#latestByRoot.set(root, step);
    }
    return step;
  };
}
