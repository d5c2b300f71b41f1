'use strict';
// Each switch takes the other side of a point on which Windows' behaviour is unverified, or its sources conflict.

// These change how Windows answers, but not what can be learned from it.
const SAME_FACTS = {
  failureGivesCountZero: 'A failed IOCTL reports 0 bytes, not a poisoned count.',
  unsupportedIs50: 'An unsupported query gives 50, not 1.',
  unsupportedIs87: 'An unsupported query gives 87, not 1.',
  goneIs55: 'A handle to an unplugged device gives 55, not 433.',
  goneIs1167: 'A handle to an unplugged device gives 1167, not 433.',
  noMediaIs1112: 'An empty drive gives 1112, not 21.',
  reverseEnumeration: 'Disks and volumes are listed last first.',
  reverseExtents: "A volume's extents come last first.",
  reverseGptEntries: 'GPT entries come last first.',
  wrongStructSizeIs87: 'SetupAPI refuses a wrong cbSize with 87, not 1784.',
  idCaseVaries: 'CM_Get_Device_IDW and the Parent property give lower case.',
  shortLayoutIs24: 'A short buffer for the layout gives 24, not 122.',
  shortExtentsIs122: 'Under 32 bytes for the extents gives 122, not 87.',
  shortDescriptorGivesHeader: 'A short buffer for properties 0 to 2 gets the header alone, not all that fits.',
  shortDescriptorIs234: 'A short buffer for properties 0 to 2 gives 234 with the header.',
  shortLabelIs234: 'A short buffer for GetVolumeInformationW gives 234, not 24.',
  rawIsEmptyMbr: 'An uninitialized disk has an MBR layout with no entries.',
  spannedVolumeHasNumber: "A volume with several extents gives the first one's disk number.",
  emptySlotNotWritable: 'IOCTL_DISK_IS_WRITABLE fails on an empty drive.',
  lettersKeepOlderTargets: 'QueryDosDeviceW gives an older mapping after the current one.',
  fatRefusesReparseQuery: 'FSCTL_GET_REPARSE_POINT gives 1, not 4390, on other file systems than NTFS and ReFS.',
  backingHostByLetter: "A backing file's host volume is named by its letter, not its GUID.",
  systemPartitionDenied: 'The SystemPartition registry value gives 5.',
  systemPartitionMissing: 'There is no SystemPartition registry value, as in Windows PE.',
  bitLockerIsUnsigned: "The shell's BitLocker value is a VT_UI4, not a VT_I4.",
  dontReparseUnknown: 'NtOpenFile refuses OBJ_DONT_REPARSE, as an early Windows 10 does.',
  redirectsReparse: 'A redirect counts as a link for OBJ_DONT_REPARSE, and is not followed unseen.',
  longPathsEnabled: 'A path of 260 characters or more needs no long-path prefix.',
  shareLookupsNeverBlock: 'GetDriveTypeW and WNetGetConnectionW do not wait for a stuck share.',
  layoutReadsSectors: 'Reading the layout wakes the disk.',
  verifyWakes: 'IOCTL_STORAGE_CHECK_VERIFY2 wakes the disk.',
  mediaChangeFailsAnyCall: 'After a swap, a geometry or layout query can be the one that gets 1110.',
  hangsCancellable: 'CancelSynchronousIo ends every hang with 995.',
  notificationsAbsent: 'GetProcAddress does not find CM_Register_Notification, as under Wine.',
  notificationsRepeat: 'Each interface event comes twice.',
  callbackBeforeRegistered: 'A disk arrival is delivered before CM_Register_Notification returns.',
  mediaEventsAbsent: 'No handle hears of media arrival or removal.',
  mediaEventsOnDiskOnly: "Media events reach the disk's handles, but not its volumes'.",
  mediaCyclesVolumeInterface: 'A media change also gives a volume interface event.',
  volumeEventsAbsent: 'No handle hears of a changed mount point, label, size, layout or BitLocker state.',
  vetoReportsSuccess: 'A vetoed removal returns CR_SUCCESS, and only the veto type tells.',
  failedLockIs32: 'A refused volume lock gives 32, not 5.',
};

// These withhold or add a fact or an effect, so a machine's `expect` need not hold.
const FEWER_FACTS = {
  efiVolumeHidden: 'The mount manager does not know EFI volumes that have no mount point.',
  offlineHasNoLayout: 'An offline disk refuses the layout query with 21.',
  attributesUnsupported: 'No disk answers IOCTL_DISK_GET_DISK_ATTRIBUTES.',
  systemPartitionAmbiguous: "NtQuerySystemInformation cannot tell the loader's volume.",
  pageFileQueryDenied: 'NtQuerySystemInformation refuses to list the page files.',
  existingPageFilesDenied: 'The ExistingPageFiles registry value gives 5.',
  diskDependencyNeedsNoAccess: 'GetStorageDependencyInformation answers on a device handle without read access.',
  backingFileDenied: 'GetStorageDependencyInformation gives 5 for a virtual disk, even through a folder.',
  removalRelationsAbsent: 'A pool member does not name its Spaces.',
  devDriveUnknown: 'Asking for the Dev Drive flag gives 87, as before Windows 11.',
  shellNeedsLetter: "The shell does not parse a volume's GUID path.",
  hubRepliesZeroed: 'A USB hub answers with success and zeroes.',
  folderMountsWaitForHost: "Listing a volume's folder mounts waits for the file systems that hold them.",
  enableLeavesDisabled: 'CM_Enable_DevNode reports success and does nothing.',
};

const describe = (table, keepsFacts) => Object.entries(table).map(([name, about]) => ({ name, about, keepsFacts }));

const SWITCHES = [...describe(SAME_FACTS, true), ...describe(FEWER_FACTS, false)];

function checkSwitches(names) {
  const unknown = names.find((name) => !SWITCHES.some((known) => known.name === name));
  if (unknown !== undefined) throw new RangeError(`the simulator has no switch named ${unknown}`);
  return names;
}

module.exports = { SWITCHES, checkSwitches };
