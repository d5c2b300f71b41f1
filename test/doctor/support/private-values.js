'use strict';
// Finds a machine's private values in a text, in each form that a driver or a cmdlet gives them.

/** Anything shorter turns up by chance. */
const SHORTEST = 5;
const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

const bare = (text) => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

function guidBytes(guid) {
  const bytes = Buffer.from(guid.replaceAll('-', ''), 'hex');
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}

function formsOf(value) {
  const even = value.slice(0, value.length & ~1);
  const bytes = [Buffer.from(value, 'latin1'), Buffer.from(value, 'utf16le'), Buffer.from(even, 'latin1').swap16()];
  if (value.match(GUID)?.[0] === value) bytes.push(guidBytes(value));
  if (/^[\da-f]{8}$/.test(bare(value))) bytes.push(Buffer.from(bare(value), 'hex').reverse());
  // A name in hex may itself be the text of an identifier.
  bytes.push(Buffer.from(bytes[0].toString('hex')));
  return [bare(value), ...bytes.map((form) => form.toString('hex'))];
}

/** The serials, labels, GUIDs, WWNs and folder names in a machine file. */
function privateValuesOf({ disks, volumes, letters = {}, pageFiles = [] }) {
  const paths = [
    ...volumes.flatMap(({ mountPoints = [], device }) => [...mountPoints, device.replace(/^\\Device\\[^\\]*/, '')]),
    ...disks.flatMap(({ backingFile = [] }) => backingFile),
    ...Object.values(letters).map((letter) => letter.target ?? letter),
    ...pageFiles,
  ];
  const values = [
    ...disks.flatMap(({ descriptor, adapterSerial, wwn, layout, nodes }) => [
      ...[descriptor?.serial, adapterSerial].map((serial) => serial?.replace(/ +_.*/, '')),
      wwn,
      layout?.id,
      ...(layout?.entries ?? []).flatMap((entry) => [entry?.guid, entry?.name?.replace(/.* partition$/i, '')]),
      ...nodes.flatMap(({ instanceId }) =>
        instanceId
          .split('\\')[2]
          ?.replace(/^MSFT30/, '')
          .split('&'),
      ),
    ]),
    ...volumes.flatMap(({ guid, device, fileSystem }) => [
      guid,
      device.match(GUID)?.[0],
      fileSystem?.label,
      fileSystem?.serial,
    ]),
    ...paths
      .flatMap((path) => path.split('\\'))
      .filter((name) => !/^(;|pagefile|Device$|HarddiskVolume|Volume\d)/.test(name)),
  ];
  const isTelling = (value) => value && bare(value).replaceAll('0', '').length >= SHORTEST;
  return [...new Set(values.filter(isTelling).map((value) => value.trim()))];
}

const textsIn = (value) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, item]) => [...(key.includes('\\') ? [key] : []), ...textsIn(item)])
    : [String(value)];

/** Those of `values` that are anywhere in `document`. */
function survivorsIn(document, values) {
  const text = textsIn(document).map(bare).join('\n');
  return values.filter((value) => formsOf(value).some((form) => text.includes(form)));
}

module.exports = { guidBytes, privateValuesOf, survivorsIn };
