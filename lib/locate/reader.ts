import type { Failure } from '../../types/facts';
import type { PathAnswer, PathQuestion } from '../../types/locate-binding';
import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { isOneOf, problemOf } from '../model/problems';
import { nextLoopTurn } from '../model/slices';
import { DENIED, LOCKED, NO_MEDIA, UNRECOGNIZED, UNSUPPORTED, WIN32 } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';

// prettier-ignore
const NOT_THERE = [
  WIN32.FILE_NOT_FOUND, WIN32.PATH_NOT_FOUND, WIN32.INVALID_NAME, WIN32.BAD_PATHNAME, WIN32.FILENAME_EXCED_RANGE,
  WIN32.DIRECTORY, ...NO_MEDIA, ...UNRECOGNIZED, ...LOCKED,
];
const REFUSED = [...UNSUPPORTED, ...DENIED];

type VolumeNames = Pick<Volume, 'path' | 'device' | 'mountPoints'>;

type Reply = PathAnswer & { failure?: Failure };

/** With `isMissing`, nothing is there, nor below it. A `refusal` leaves it open what is there. */
type Finding = PathAnswer & { isMissing?: boolean; refusal?: Failure };

/** The questions for one request, each once. A path here is below the volume's root. */
interface Batch {
  asked: Map<string, { index: number; question: PathQuestion; path: string }>;
  replies: Promise<(Reply | DiskError)[]>;
}

/** The name by which the user knows the volume. */
export const rootNameOf = ({ path, mountPoints }: VolumeNames): string => mountPoints[0] ?? path;

export function untraceable(volume: VolumeNames, parts: string[], failure: Failure): DiskError {
  const { message, call, win32 } = problemOf(failure);
  const path = rootNameOf(volume) + parts.join('\\');
  return new DiskError('ERR_WIN32', `Could not tell where ${path} leads: ${message}`, { call, win32 });
}

/** Asks the file systems about paths. All that one volume is asked in a turn of the event loop is one request. */
export class PathReader {
  readonly #unsent = new Map<string, Batch>();

  constructor(private readonly deadline: Deadline) {}

  /** Rejects with `ERR_WIN32` if the file system fails, and with `ERR_TIMEOUT`. */
  async read(question: 'link' | 'finalName', volume: VolumeNames, parts: string[]): Promise<Finding> {
    const reply = await this.#ask(question, volume, parts);
    const { failure } = reply;
    if (!failure || failure.win32 === WIN32.NOT_A_REPARSE_POINT) return reply;
    if (isOneOf(failure, NOT_THERE)) return { isMissing: true };
    if (isOneOf(failure, REFUSED)) return { refusal: failure };
    throw untraceable(volume, parts, failure);
  }

  /** Opens the path only if none of its names is a link. Early Windows 10 cannot, so no failure is an error. */
  openLinkless(volume: VolumeNames, parts: string[]): Promise<Reply> {
    return volume.device === null ? Promise.resolve({}) : this.#ask('linkless', volume, parts);
  }

  async #ask(question: PathQuestion, volume: VolumeNames, parts: string[]): Promise<Reply> {
    const { asked, replies } = this.#unsent.get(volume.path) ?? this.#startBatch(volume);
    const path = parts.join('\\');
    const key = `${question}:${path}`;
    const entry = asked.get(key) ?? { index: asked.size, question, path };
    asked.set(key, entry);
    const reply = (await replies)[entry.index] as Reply | DiskError;
    if (reply instanceof DiskError) throw reply;
    return reply;
  }

  #startBatch(volume: VolumeNames): Batch {
    const asked: Batch['asked'] = new Map();
    const batch = { asked, replies: nextLoopTurn().then(() => this.#send(volume, asked)) };
    this.#unsent.set(volume.path, batch);
    return batch;
  }

  async #send(volume: VolumeNames, asked: Batch['asked']): Promise<(Reply | DiskError)[]> {
    const root = volume.path;
    this.#unsent.delete(root);
    const entries = [...asked.values()];
    const longRoot = root.startsWith('\\\\') ? root : `\\\\?\\${root}`;
    const questions = entries.map(({ question }) => question);
    const paths = entries.map(
      ({ question, path }) => (question === 'linkless' ? `${volume.device}\\` : longRoot) + path,
    );
    const [record] = await runRequest(loadBinding().readPaths, { root, questions, paths }, this.deadline);

    let notAsked: DiskError | undefined;
    return entries.map(({ index, path }) => {
      const answer = record?.[index];
      if (answer !== undefined) return answer ?? { failure: record?.failures.shift() };
      if (notAsked) return notAsked;
      const name = rootNameOf(volume) + path;
      notAsked = new DiskError('ERR_TIMEOUT', `Time ran out while this path waited for its turn behind ${name}`);
      const call = record?.pending?.call;
      return new DiskError('ERR_TIMEOUT', `Time ran out before Windows had said where ${name} leads`, { call });
    });
  }
}
