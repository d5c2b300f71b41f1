'use strict';
// For a user who is no administrator, in an app that has win-disks installed. Its exit status says whether Windows tells
// such a user where the boot loader is. If not, disks that are free would be taken for the system's.
const assert = require('node:assert/strict');
const { listDisks } = require('win-disks');

listDisks({ timeout: 60_000 }).then((disks) => {
  for (const { path, systemRoles, systemReason } of disks) console.log(path, systemRoles, systemReason ?? '');
  const loaders = disks.filter(({ systemRoles }) => systemRoles.includes('boot-loader'));
  assert.equal(loaders.length, 1, 'One disk should have the role boot-loader');
});
