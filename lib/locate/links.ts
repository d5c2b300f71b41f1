import type { Link, LinkRecord } from '../../types/facts';
import { DiskError } from '../errors';
import { DENIED, isOneOf, LOCKED, NO_MEDIA, problemOf, UNRECOGNIZED, UNSUPPORTED } from '../model/problems';
import { type Deadline, runJob } from '../native/request';
import { loadBinding } from '../native/load';

/** `end`: nothing is there, so nothing below it can be a link. */
export type Step = Link | 'plain' | 'end';

const NOT_THERE = [2, 3, 123, 161, 206, 267];
const NOT_A_REPARSE_POINT = [4390];

function stepOf(record: LinkRecord | undefined, path: string): Step {
  const failure = record?.failures[0];
  if (!failure) {
    if (record?.link !== undefined) return record.link ?? 'plain';
    throw new DiskError('ERR_TIMEOUT', `The file system did not say in time whether ${path} is a link`, {
      call: record?.stalledAt || undefined,
    });
  }
  if ([NOT_THERE, NO_MEDIA, UNRECOGNIZED, LOCKED].some((codes) => isOneOf(failure, codes))) return 'end';
  // A folder that this user may not open can still be passed through.
  if ([NOT_A_REPARSE_POINT, UNSUPPORTED, DENIED].some((codes) => isOneOf(failure, codes))) return 'plain';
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
        stepOf((await runJob(loadBinding().readLink, { root, path }, this.deadline))[0], path);
      step = this.#latestByRoot.get(root)?.then(ask, ask) ?? ask();
      this.#steps.set(path, step);
      this.#latestByRoot.set(root, step);
    }
    return step;
  };
}
