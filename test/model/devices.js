'use strict';
// Device nodes that the tables of this folder share.
const { node } = require('../support/facts');

const usbDevice = (id, service, capabilities = 0x94) => node(`USB\\${id}`, service, { capabilities });
/** `subsystem` is the board's id, then its maker's. */
const pci = (vendor, subsystem = `0001${vendor}`) =>
  node(`PCI\\VEN_${vendor}&DEV_0001&SUBSYS_${subsystem}&REV_00\\3&0`);
const hexOf = (text) => Buffer.from(text, 'latin1').toString('hex');

module.exports = {
  BULK_DISK: node('USBSTOR\\DISK&VEN_X\\1&0', 'disk'),
  SCSI_DISK: node('SCSI\\DISK&VEN_X\\1&0', 'disk'),
  ULTRA: usbDevice('VID_0781&PID_5581\\4C5300012709', 'USBSTOR'),
  ISCSI: node('ROOT\\ISCSIPRT\\0000', 'iScsiPrt'),
  hexOf,
  pci,
  usbDevice,
};
