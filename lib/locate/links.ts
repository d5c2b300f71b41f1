import type { StartRequest } from '../../types/binding';
import type { Link, Probed } from '../../types/facts';
import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { isBelow } from '../model/names';
import { failedWith, isOneOf, problemOf } from '../model/problems';
import { DENIED, LOCKED, NO_MEDIA, UNRECOGNIZED, UNSUPPORTED, WIN32 } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';
import type { FileSystems, NoAnswer } from './resolve';

// prettier-ignore
const NOT_THERE = [
  WIN32.FILE_NOT_FOUND, WIN32.PATH_NOT_FOUND, WIN32.INVALID_NAME, WIN32.BAD_PATHNAME, WIN32.FILENAME_EXCED_RANGE,
  WIN32.DIRECTORY, ...NO_MEDIA, ...UNRECOGNIZED, ...LOCKED,
];
/** A folder that this user may not open can still be passed through. */
const DOES_NOT_TELL = [WIN32.NOT_A_REPARSE_POINT, ...UNSUPPORTED, ...DENIED];

/** Up to this many names, asking of each costs no more than the shortcut and its failure. */
const FEW_NAMES = 3;

function timeoutError(record: Probed | undefined, path: string): DiskError {
  return new DiskError('ERR_TIMEOUT', `The file system did not say in time whether ${path} is a link`, {
    call: record?.pending?.call,
  });
}

function noAnswerOf(record: Probed | undefined, path: string): NoAnswer {
  const failure = record?.failures[0];
  if (!failure) throw timeoutError(record, path);
  if (isOneOf(failure, NOT_THERE)) return 'missing';
  if (isOneOf(failure, DOES_NOT_TELL)) return 'untold';
  const { message, call, win32 } = problemOf(failure);
  throw new DiskError('ERR_WIN32', `Could not tell whether ${path} is a link: ${message}`, { call, win32 });
}

/** Asks Windows' file systems about paths, each path once. */
export class PathReader implements FileSystems {
  readonly #links = new Map<string, Promise<Link | null | NoAnswer>>();
  readonly #finalNames = new Map<string, Promise<{ finalName: string } | NoAnswer>>();
  readonly #latestByRoot = new Map<string, Promise<unknown>>();

  constructor(private readonly deadline: Deadline) {}

  linkAt(root: string, parts: string[]): Promise<Link | null | NoAnswer> {
    return this.#ask(this.#links, loadBinding().readLink, root, parts, ({ link }) => link);
  }

  finalNameOf(root: string, parts: string[]): Promise<{ finalName: string } | NoAnswer> {
    return this.#ask(this.#finalNames, loadBinding().readFinalName, root, parts, ({ finalName }) =>
      finalName === undefined ? undefined : { finalName },
    );
  }

  async staysOn({ path: root, device }: Volume, parts: string[]): Promise<boolean> {
    if (device === null || parts.length <= FEW_NAMES) return false;
    // A file that is yet to be made lies where its folder does.
    for (const names of [parts, parts.slice(0, -1)]) {
      const request = { root, path: [device, ...names].join('\\') };
      const [record] = await this.#inTurn(root, () => runRequest(loadBinding().readLinkless, request, this.deadline));
      if (record?.finalName) return isBelow(record.finalName, device);
      if (!record?.failures.length) throw timeoutError(record, request.path);
      if (!failedWith(record, 'openFile', [WIN32.FILE_NOT_FOUND])) break;
    }
    return false;
  }

  /** One at a time on each volume: many paths into a hung file system would otherwise each hold a thread. */
  #inTurn<Result>(root: string, ask: () => Promise<Result>): Promise<Result> {
    const result = this.#latestByRoot.get(root)?.then(ask, ask) ?? ask();
    this.#latestByRoot.set(root, result);
    return result;
  }

  #ask<Record extends Probed, Answer>(
    answers: Map<string, Promise<Answer | NoAnswer>>,
    start: StartRequest<{ root: string; path: string }, Record>,
    root: string,
    parts: string[],
    answerIn: (record: Record) => Answer | undefined,
  ): Promise<Answer | NoAnswer> {
    const path = (root.startsWith('\\\\') ? root : `\\\\?\\${root}`) + parts.join('\\');
    const ask = async (): Promise<Answer | NoAnswer> => {
      const [record] = await runRequest(start, { root, path }, this.deadline);
      const answer = record && answerIn(record);
      return answer === undefined ? noAnswerOf(record, path) : answer;
    };
    const answer = answers.get(path) ?? this.#inTurn(root, ask);
    answers.set(path, answer);
    return answer;
  }
}
