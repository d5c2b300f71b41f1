// What the library tells of the machines in test/testing/example-machines.js. `npm run examples` rewrites the files.
import cardReader from './examples/card-reader.json';
import laptop from './examples/laptop.json';
import server from './examples/server.json';
import troubled from './examples/troubled.json';
import workstation from './examples/workstation.json';

/** The machines that `createFake` knows by name. */
export const EXAMPLE_NAMES = ['laptop', 'workstation', 'server', 'card-reader', 'troubled'] as const;

export type ExampleName = (typeof EXAMPLE_NAMES)[number];

const EXAMPLES: Record<ExampleName, object> = { laptop, workstation, server, 'card-reader': cardReader, troubled };

export function exampleNamed(name: string): object | undefined {
  return Object.hasOwn(EXAMPLES, name) ? EXAMPLES[name as ExampleName] : undefined;
}
