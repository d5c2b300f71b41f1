import type { Snapshot } from '../../../lib';
import type { Answers } from '../cmdlets';
import { expectedDetails } from './details';
import { type Difference, differencesOf } from './differences';
import type { Expected } from './expected';
import { expectedLayout } from './layout';

export interface Comparison {
  /** A machine file's `expect`. */
  expect: { layout: Expected; details: Expected };
  differences: Difference[];
}

/** Holds a scan with `details` and `pooled` against the cmdlets' answers. */
export function compare(snapshot: Snapshot, answers: Answers): Comparison {
  const plain = { ...snapshot, disks: snapshot.disks.filter((disk) => !disk.memberOf) };
  const expect = { layout: expectedLayout(answers, plain), details: expectedDetails(answers, snapshot) };
  return { expect, differences: [...differencesOf(plain, expect.layout), ...differencesOf(snapshot, expect.details)] };
}
