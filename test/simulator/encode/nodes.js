'use strict';
const { guid, ifGiven, u32, utf16 } = require('./bytes');
const { encodePort } = require('./usb');

// DEVPROPTYPE values.
const number = (value) => ({ type: 0x07, bytes: u32(value) });
const string = (text) => ({ type: 0x12, bytes: utf16(`${text}\0`) });
const list = (items) => ({
  type: 0x2012,
  bytes: utf16(
    `${[items]
      .flat()
      .map((item) => `${item}\0`)
      .join('')}\0`,
  ),
});

const standardClass = (first) => `${first}-e325-11ce-bfc1-08002be10318`;
const SETUP_CLASSES = {
  CDROM: standardClass('4d36e965'),
  DiskDrive: standardClass('4d36e967'),
  HDC: standardClass('4d36e96a'),
  Keyboard: standardClass('4d36e96b'),
  Net: standardClass('4d36e972'),
  NvmeDisk: '75416e63-5912-4dfa-ae8f-3efaccaffb14',
  SCMDisk: '53966cb1-4d46-4166-bf23-c522403cd495',
  SCSIAdapter: standardClass('4d36e97b'),
  SDHost: 'a0a588a4-c46f-4b37-b7ea-c82fe89870c6',
  SmrDisk: '53487c23-680f-4585-acc3-1f10d6777e82',
  System: standardClass('4d36e97d'),
  USB: '36fc9e60-c465-11cf-8056-444553540000',
  Volume: '71a27cdd-812a-11d0-bec7-08002be2092f',
};
const CLASS_OF_SERVICE = { storahci: 'HDC', stornvme: 'SCSIAdapter', uaspstor: 'SCSIAdapter', sdbus: 'SDHost' };

function classGuid(name) {
  if (!SETUP_CLASSES[name]) throw new TypeError(`the class ${name} is not one of ${Object.keys(SETUP_CLASSES)}`);
  return { type: 0x0d, bytes: guid(SETUP_CLASSES[name]) };
}

const enumeratorOf = ({ instanceId }) => String(instanceId).split('\\')[0];

const usualClass = (node) =>
  CLASS_OF_SERVICE[node.service?.toLowerCase()] ?? (enumeratorOf(node).toUpperCase() === 'USB' ? 'USB' : 'System');

// The port driver pads the inquiry strings to their widths, and puts an underscore for what an id may not hold.
function hardwareIdsFor(enumerator, descriptor, optical) {
  const field = (text, width) =>
    (text ?? '')
      .padEnd(width)
      .slice(0, width)
      .replace(/[^\x21-\x7e]|,/g, '_');
  const [vendor, product] = [field(descriptor.vendor, 8), field(descriptor.product, 16)];
  const type = optical ? 'CdRom' : 'Disk';
  const prefix = `${enumerator}\\${type}${vendor}`;
  return [`${prefix}${product}${field(descriptor.revision, 4)}`, `${prefix}${product}`, prefix, `Gen${type}`];
}

function encodeNode(node) {
  if (typeof node.instanceId !== 'string') throw new TypeError('a device node has no instanceId');
  const { class: setupClass = usualClass(node) } = node;
  const properties = {
    instanceId: string(node.instanceId),
    enumerator: string(enumeratorOf(node)),
    friendlyName: ifGiven(node.friendlyName, string),
    description: ifGiven(node.description, string),
    service: ifGiven(node.service, string),
    class: ifGiven(setupClass, string),
    classGuid: ifGiven(setupClass, classGuid),
    address: ifGiven(node.address, number),
    removalRelations: ifGiven(node.removalRelations, list),
    removalPolicy: ifGiven(node.removalPolicy, number),
    capabilities: ifGiven(node.capabilities, number),
    locationPaths: ifGiven(node.locationPaths, list),
    hardwareIds: ifGiven(node.hardwareIds, list),
  };
  const given = Object.entries(properties).filter(([, value]) => value);
  return {
    id: node.instanceId,
    disabled: node.disabled,
    properties: given.map(([name, value]) => ({ name, ...value })),
  };
}

/** The disk's own node, then its ancestors. */
function encodeNodes([own, ...ancestors], descriptor, optical, removalRelations) {
  const {
    class: setupClass = optical ? 'CDROM' : 'DiskDrive',
    description = optical ? 'CD-ROM Drive' : 'Disk drive',
    hardwareIds = hardwareIdsFor(enumeratorOf(own), descriptor, optical),
  } = own;
  const nodes = [{ removalRelations, ...own, class: setupClass, description, hardwareIds }, ...ancestors];
  return nodes.map((node, at) => ({ ...encodeNode(node), ...encodePort(node, nodes[at + 1]) }));
}

module.exports = { encodeNode, encodeNodes };
