export type * from '../../types/testing';
export { EXAMPLE_NAMES, type ExampleName } from './examples';
export { createFake, type Fake } from './fake';
export { makeDisk, makeVolume } from './make';
