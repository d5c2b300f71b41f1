import type { DiskFacts, Layout } from '../../../types/facts';
import { callsOf } from './faults';
import { hasEndlessChain, nodesOf } from './nodes';
import { type FactTable, faultNamesOf, type Keys, keysOf, mapValues, wide } from './table';

const WRITE_PROTECT = 19;

function layoutOf({ style, id, usable, slotCount, entries }: Layout): Keys {
  const used = entries.map(({ number, offset, size, type, isActive, gpt }) => ({
    ...{ number, offset, size, type },
    ...(gpt ?? { active: isActive }),
  }));
  return {
    style,
    id,
    usable: usable ? [usable.offset, usable.size] : undefined,
    entries: [...used, ...Array<null>(slotCount - used.length).fill(null)],
  };
}

/** The facts of the device nodes are written by `nodesOf`, and a disk's extents are asked only for drivelist. */
type Skipped = 'path' | 'isOptical' | 'isHiddenInterface' | 'hasDetails' | 'extents';

// prettier-ignore
const FACTS: FactTable<DiskFacts, Skipped> = {
  instanceId:       ['nodes',          () => ({})],
  properties:       ['nodes',          () => ({})],
  nodes:            ['nodes',          () => ({})],
  usbLink:          ['usbSpeed',       () => ({})],
  writable:         ['writable',       () => ({})],
  number:           ['number',         (number) => ({ number: number | 0 })],
  removalRelations: ['memberOf',       (memberOf) => ({ memberOf })],
  descriptor:       ['descriptor',     (descriptor) => ({ descriptor })],
  adapter:          ['adapter',        ({ busType, major, minor }) => ({ adapter: { busType, version: [major, minor] } })],
  adapterSerial:    ['adapterSerial',  (adapterSerial) => ({ adapterSerial })],
  identifiers:      ['wwn',            (identifiers) => ({ identifiers })],
  attributes:       ['attributes',     (is) => ({ offline: is.isOffline, readOnly: is.isReadOnly, hidden: is.isHidden })],
  geometry:         ['geometry',       ({ size, sectorSize }) => ({ size, logicalSector: sectorSize })],
  alignment:        ['alignment',      (sector) => ({ physicalSector: sector.physical, alignmentLogicalSector: sector.logical })],
  layout:           ['layout',         (layout) => ({ layout: layoutOf(layout) })],
  isAsleep:         ['asleep',         (asleep) => ({ asleep })],
  seekPenalty:      ['seekPenalty',    (seekPenalty) => ({ seekPenalty })],
  trim:             ['trim',           (trim) => ({ trim })],
  clusterFlags:     ['clustered',      (clustered) => ({ clustered })],
  backingFiles:     ['backingFile',    (backingFile) => ({ backingFile })],
  counters:         ['counters',       (counters) => ({ counters: mapValues(counters, wide) })],
  nvmeHealth:       ['nvmeHealth',     (log) => ({ nvmeHealth: mapValues({ ...log }, wide) })],
  predictsFailure:  ['predictFailure', (predictFailure) => ({ predictFailure })],
  smart:            ['predictFailure', (smart) => ({ smart: smart.map(({ id, value, raw }) => [id, value, raw]) })],
  selfTestStatus:   ['predictFailure', (selfTestStatus) => ({ selfTestStatus })],
  temperature:      ['temperature',    (temperature) => ({ temperature })],
};

/** The steps on the way to a fact. */
const STEPS: Record<string, keyof DiskFacts> = { usbPort: 'usbLink', openRoot: 'backingFiles' };

const faultNameOf = (fact: string): string => faultNamesOf(FACTS)(STEPS[fact] ?? fact);

/** A disk of a machine file. `all` are the disks that may share its ancestors. */
export function diskOf(facts: DiskFacts, all: DiskFacts[], isEmpty: boolean): Keys {
  // An endless chain is played by its nodes.
  const failures = facts.failures.filter((failure) => !hasEndlessChain(failure));
  return {
    kind: facts.isOptical ? 'optical' : 'disk',
    number: undefined,
    nodes: nodesOf(facts, all),
    memberOf: facts.isHiddenInterface ? [] : undefined,
    // A drive without a size would be empty to the simulator, and so would its volumes.
    size: isEmpty ? null : 0,
    writeProtected: failures.some(({ fact, win32 }) => fact === 'writable' && win32 === WRITE_PROTECT) || undefined,
    ...keysOf(FACTS, facts),
    ...callsOf([{ ...facts, failures }], faultNameOf),
  };
}
