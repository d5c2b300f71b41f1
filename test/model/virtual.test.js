'use strict';
// The names and PCI vendors are those of real devices. The rest of each node chain is made up to match.
const { diskOf, node } = require('../support/facts');
const { BULK_DISK, ISCSI, SCSI_DISK, ULTRA, pci } = require('./devices');

const [SCSI, ATAPI, ATA, FIBRE, USB, RAID, ISCSI_BUS, SAS, SATA, VIRTUAL, FILE, SPACES, NVME] = [
  1, 2, 3, 6, 7, 8, 9, 10, 11, 14, 15, 16, 17,
];
const VMBUS = node('VMBUS\\{2F9B}\\1');

const hotPlugDisk = (vendor, product, busType, nodes) =>
  diskOf({ descriptor: { vendor, product, busType }, properties: { removalPolicy: 3 }, nodes });

// prettier-ignore
test.each([
  ['Hyper-V', 'Msft    ', 'Virtual Disk    ', SAS], ['Hyper-V', 'Msft', 'Virtual CD/ROM', ATAPI],
  ['Hyper-V', null, 'Virtual HD', ATA], ['Hyper-V', 'ATA', 'Virtual HD', ATA],
  ['Azure', 'Virtual_Disk', 'NVME Premium', NVME], ['Azure', 'Virtual_Disk', 'NVME Ultra', NVME],
  ['Azure', null, 'MSFT NVMe Accelerator v1.0', NVME], ['Azure', 'NVMe    ', 'MSFT NVMe Accele', NVME],
  ['Azure', null, 'Microsoft NVMe Direct Disk v2', NVME], ['Azure', 'NVMe', 'Microsoft NVMe D', NVME],
  ['Amazon', 'NVMe', 'Amazon Elastic B', NVME], ['Amazon', 'NVMe', 'Amazon EC2 NVMe', NVME], ['Amazon', 'AWS', 'PVDISK', SCSI],
  ['Google', 'Google', 'PersistentDisk', SAS], ['Google', 'Google', 'EphemeralDisk', SAS],
  ['Google', null, 'nvme_card-pd', NVME], ['Google', 'NVMe', 'nvme_card0', NVME],
  ['Oracle', 'ORACLE', 'BlockVolume', ISCSI_BUS], ['Alibaba', 'NVMe', 'Alibaba Cloud El', NVME],
  ['DigitalOcean', 'DO', 'Volume', SAS], ['Hetzner', 'HC', 'Volume', SAS], ['Linode', 'Linode', 'Volume', SAS],
  ['VMware', 'VMware, ', 'VMware Virtual S', SCSI], ['VMware', 'NVMe', 'VMware Virtual N', NVME],
  ['VMware', 'NECVMWar', 'VMware SATA CD01', SATA],
  ['VirtualBox', null, 'VBOX HARDDISK', SATA], ['VirtualBox', null, 'ORCL-VBOX-NVME-VER12', NVME],
  ['QEMU', 'QEMU', 'QEMU HARDDISK', SAS], ['QEMU', null, 'QEMU NVMe Ctrl', NVME], ['QEMU', 'Red Hat', 'VirtIO', SCSI],
  ['Virtuozzo', 'QEMU', 'Vz HARDDISK0', SAS], ['Xen', 'XENSRC', 'PVDISK', SCSI], ['Nutanix', 'NUTANIX', 'VDISK', SAS],
  ['bhyve', null, 'BHYVE SATA DISK', SATA], ['bhyve', null, 'bhyve-NVMe', NVME],
  ['Parallels', null, 'Parallels Virtual NVMe Disk', NVME], ['Parallels', null, 'harddisk SSD', SATA],
  ['Parallels', null, 'Kali Linux-0 SSD', SATA], ['Parallels', null, 'Virtual HDD', ATA],
])("a guest's disk by its name: %s, %s %s", (_, vendor, product, busType) => {
  expect(hotPlugDisk(vendor, product, busType, [])).toMatchObject({ virtual: { kind: 'guest' }, isRemovable: false });
});

// prettier-ignore
test.each([
  ['Hyper-V', VMBUS], ['Xen', node('XENBUS\\VEN_XS0001&DEV_VBD&REV_09000008\\_')], ['Azure', pci('1414')],
  ['Amazon', pci('1D0F')], ['Google', pci('1AE0')], ['virtio', pci('1AF4')], ["QEMU's NVMe", pci('1B36')],
  ['VMware', pci('15AD')], ['VirtualBox', pci('80EE')], ['bhyve', pci('FB5D')], ['Nutanix', pci('4E58')],
  ["QEMU's Intel AHCI", pci('8086', '11001AF4')], ["Parallels' Intel AHCI", pci('8086', '04001AB8')],
  ['Parallels on Arm', node('ACPI\\PRL4010\\0')], ['an id in lower case', node('pci\\ven_1af4&dev_1048\\3&0')],
])("a guest's disk of any name by its controller: %s", (_, controller) => {
  expect(hotPlugDisk(null, 'Data', SAS, [SCSI_DISK, controller]).virtual).toEqual({ kind: 'guest', file: null });
});

test("a guest's disk that cannot be opened, by its name in Device Manager", () => {
  const properties = { friendlyName: 'Virtual_Disk NVME Premium', removalPolicy: 3 };
  expect(diskOf({ descriptor: undefined, properties })).toMatchObject({
    virtual: { kind: 'guest' },
    isRemovable: false,
  });
});

// prettier-ignore
test.each([
  ['Msft    ', 'Virtual Disk    ', FILE, 'file'], ['Msft', 'Virtual DVD-ROM', FILE, 'file'],
  ['Msft', 'Storage Space', SPACES, 'storage-spaces'], ['Arsenal', 'Virtual', SCSI, 'other'],
  ['DVDFab', 'Virtual Drive', SCSI, 'other'], ['Acme', 'RAM disk', VIRTUAL, 'other'],
])('made by this machine: %s %s', (vendor, product, busType, kind) => {
  expect(hotPlugDisk(vendor, product, busType, []).virtual.kind).toBe(kind);
});

// prettier-ignore
test.each([
  ['a Dell RAID volume', 'DELL', 'VIRTUAL DISK', RAID, [SCSI_DISK, pci('1000', '1F0E1028')]],
  ["a Windows iSCSI target's LUN", 'MSFT', 'Virtual HD', ISCSI_BUS, [ISCSI]],
  ["a Surface's SSD", null, 'KBG40ZNS256G BG4A KIOXIA', NVME, [SCSI_DISK, pci('1E0F', '00011414')]],
  ["a Chromebook's SSD", 'NVMe', 'KUS030202M-B000', NVME, [SCSI_DISK, pci('144D', '00011AE0')]],
  ["a Mac's SSD under Boot Camp", 'APPLE', 'SSD AP0512M', NVME, [SCSI_DISK, pci('106B')]],
  ['an SSD by Virtium', null, 'Virtium VTPM24CEXI080', NVME, [SCSI_DISK, pci('1DD4')]],
  ['the disc inside a WD My Passport', 'WD', 'Virtual CD 1110', USB, [BULK_DISK, ULTRA]],
  ["a Snapdragon laptop's UFS", 'SAMSUNG', 'KLUDG4UHDB-B2D1', 19, [SCSI_DISK, node('ACPI\\QCOM24A5\\0')]],
  ['a LUN passed to a Hyper-V guest', 'HITACHI', 'OPEN-V', FIBRE, [VMBUS]],
  ['an SSD passed to a Hyper-V guest', null, 'Samsung SSD 980', NVME, [SCSI_DISK, pci('144D'), VMBUS]],
  ['an SSD passed to a VMware guest', null, 'Samsung SSD 980', NVME, [SCSI_DISK, pci('144D'), pci('15AD')]],
  ['a disk mapped raw into a VMware guest', 'ATA', 'ST4000DM004-2CV1', SAS, [SCSI_DISK, pci('1000', '800015AD')]],
  ['a stick passed to a VMware guest', 'SanDisk', 'Ultra', USB, [BULK_DISK, ULTRA, pci('15AD')]],
  ['a stick passed to a QEMU guest', 'SanDisk', 'Ultra', USB, [BULK_DISK, ULTRA, pci('1B36', '11001AF4')]],
])('real: %s', (_, vendor, product, busType, nodes) => {
  expect(hotPlugDisk(vendor, product, busType, nodes).virtual).toBeNull();
});

// prettier-ignore
test.each([
  ['a real name and bus', null, 'Samsung SSD 980', NVME, node('ROOT\\SCSIADAPTER\\0000', 'images')],
  ["a hypervisor's name", 'VMware', 'Virtual disk', SCSI, node('ROOT\\VSTOR\\0000', 'vstor')],
  ['the USB bus', 'Acme', 'Stick', USB, node('SWD\\IMAGES\\1', 'images')],
])('a disk that software serves under %s', (_, vendor, product, busType, parent) => {
  const expected = { virtual: { kind: 'other' }, isRemovable: false };
  expect(hotPlugDisk(vendor, product, busType, [SCSI_DISK, parent])).toMatchObject(expected);
});
