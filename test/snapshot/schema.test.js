'use strict';
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const Ajv = require('ajv');
const ts = require('typescript');
const { parseSnapshots } = require('../..');
const schema = require('../../schema/snapshot.schema.json');
const { ROOT } = require('../cli/support/command');
const { KEPT_FILE, keptSnapshots } = require('../cli/support/kept');

// Both descriptions are brought to one form: a sorted list of what a value may be.
const sorted = (shapes) => shapes.sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));

function shapesInSchema(node) {
  if (node.$ref) return shapesInSchema(schema.definitions[path.basename(node.$ref)]);
  if (node.const) return [JSON.stringify(node.const)];
  const shapes = [node.type].flat().flatMap((type) => {
    if (type === 'string' && node.examples) return node.examples.map((value) => JSON.stringify(value));
    if (type === 'array') return { items: shapesInSchema(node.items) };
    if (type !== 'object') return type === 'integer' ? 'number' : type;
    return Object.fromEntries(Object.entries(node.properties).map(([name, field]) => [name, shapesInSchema(field)]));
  });
  return sorted(shapes);
}

function shapesInTypes(checker, type) {
  const members = (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  const shapes = members.map((member) => {
    if (member.flags & ts.TypeFlags.BooleanLiteral) return 'boolean';
    if (checker.isArrayType(member)) return { items: shapesInTypes(checker, checker.getTypeArguments(member)[0]) };
    if (!(member.flags & ts.TypeFlags.Object)) return checker.typeToString(member);
    const fields = member.getProperties();
    return Object.fromEntries(
      fields.map((field) => [field.name, shapesInTypes(checker, checker.getTypeOfSymbol(field))]),
    );
  });
  return sorted([...new Set(shapes)]);
}

test('the schema has the fields, types and values of the Snapshot type', () => {
  const file = path.join(ROOT, 'types/storage.d.ts');
  const program = ts.createProgram([file], { strict: true, types: [], lib: ['lib.es5.d.ts'] });
  const checker = program.getTypeChecker();
  const declaration = program.getSourceFile(file).statements.find((node) => node.name?.text === 'Snapshot');
  expect(shapesInSchema(schema)).toEqual(shapesInTypes(checker, checker.getTypeAtLocation(declaration)));
});

test('the schema is valid JSON Schema', () => {
  expect(new Ajv().validateSchema(schema)).toBe(true);
});

test('the kept version 1 file opens whole', () => {
  const bytes = fs.readFileSync(KEPT_FILE);
  // If the next line fails, restore the file. A field that is added later must have a default in the schema.
  expect(createHash('sha256').update(bytes).digest('hex').slice(0, 16)).toBe('831a3adedbfd518d');
  expect(parseSnapshots(bytes)).toMatchObject(JSON.parse(bytes));
});

test('every key that is newer than the kept file is null in it, at every level', () => {
  const objects = [];
  JSON.stringify(
    keptSnapshots(),
    (_key, value) => (value?.constructor?.name === 'Object' && objects.push(value), value),
  );
  const keysIn = (text) => new Set(text.match(/(?<=")\w+(?=":)/g));
  const oldKeys = keysIn(fs.readFileSync(KEPT_FILE, 'utf8'));
  const added = objects.flatMap(Object.entries).filter(([key]) => !oldKeys.has(key));
  expect(added.length).toBeGreaterThan(100);
  expect(added.filter(([, value]) => value !== null)).toEqual([]);
  for (const [name, marker] of Object.entries({ disk: 'bus', volume: 'state', usb: 'isUas', health: 'status' })) {
    const shapes = objects.filter((object) => marker in object).map((object) => Object.keys(object).sort().join());
    expect([...new Set(shapes)]).toEqual([Object.keys(schema.definitions[name].properties).sort().join()]);
  }
});

test('the library loads nothing of the command, and the validator only when it is needed', () => {
  const script = String.raw`
    const loaded = () => Object.keys(require.cache).filter((file) => /dist\/(cli|chunks\/validator)/.test(file));
    const { parseSnapshots } = require('win-disks');
    const before = loaded();
    parseSnapshots(require('fs').readFileSync(process.argv[1]));
    console.log(JSON.stringify({ before, after: loaded(), title: require('win-disks/snapshot.schema.json').title }));`;
  const { before, after, title } = JSON.parse(execFileSync(process.execPath, ['-e', script, KEPT_FILE], { cwd: ROOT }));
  expect(before).toEqual([]);
  expect(after).toEqual([expect.stringMatching(/dist\/chunks\/validator\.js$/)]);
  expect(title).toBe(schema.title);
});
