// The addon's export for following paths.
import type { StartRequest } from './binding';
import type { Probed } from './facts';

/**
 * None follows a link at the end of its path, which could lead to a server.
 * - `link`: where the junction, folder mount or symbolic link leads, or `null` if the path is none.
 * - `finalName`: the NT name under which the path opens.
 * - `linkless`: the same for an NT path, in one open that fails if any of its names is a link.
 */
export type PathQuestion = 'link' | 'finalName' | 'linkless';

export interface Link {
  target: string;
  isRelative: boolean;
}

export interface PathAnswer {
  link?: Link | null;
  finalName?: string;
}

/** The answers so far, by the index of their question. Each `null` stands for the next of the `failures`. */
export interface PathsRecord extends Probed {
  [index: number]: PathAnswer | null | undefined;
}

export interface LocateBinding {
  /** Asks one volume each of `questions` in turn, of the path with the same index. */
  readPaths: StartRequest<{ root: string; questions: PathQuestion[]; paths: string[] }, PathsRecord>;
}
