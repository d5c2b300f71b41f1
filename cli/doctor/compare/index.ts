import type { TracedScan } from '../../../lib/scan';
import type { Answered } from '../ask-windows';
import { expectedDetails } from './details';
import { type Difference, differencesOf } from './differences';
import type { Expected } from './expected';
import { expectedLayout } from './layout';
import { replayable } from './replayable';

export interface Comparison extends Answered {
  differences: Difference[];
  /** A machine file's `expect`. */
  expect: { layout: Expected; details: Expected };
}

/** Holds a scan with `details` and `pooled` against the cmdlets' answers. */
export function compare({ snapshot, facts }: TracedScan, reply: Answered): Comparison {
  const { answers } = reply;
  const plain = { ...snapshot, disks: snapshot.disks.filter((disk) => !disk.memberOf) };
  const sleeping = facts.disks.flatMap(({ isAsleep, number }) => (isAsleep ? (number ?? []) : []));
  const layout = expectedLayout(answers, plain, sleeping);
  const details = expectedDetails(answers, snapshot, facts.disks);
  return {
    ...reply,
    differences: [...differencesOf(plain, layout), ...differencesOf(snapshot, details)],
    expect: { layout: replayable(layout, plain), details: replayable(details, snapshot) },
  };
}
