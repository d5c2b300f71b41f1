'use strict';
const crypto = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { ARCHITECTURES, crossBuild, prebuildPath } = require('../../scripts/native/cmake');
const { describeWithConda } = require('../support/conda');
const { copyCheckout, scratchFolder } = require('../support/folders');

const digest = (file) => crypto.createHash('sha256').update(fs.readFileSync(file)).digest('hex');
const scratch = scratchFolder();

describeWithConda('zig', () => {
  test.each(ARCHITECTURES)(
    'a clean build in another folder gives the %s prebuild byte for byte (if not, it is stale: npm run build)',
    (arch) => {
      const checkout = copyCheckout(path.join(scratch, `another checkout ${arch}`), { linkModules: true });
      expect(digest(prebuildPath(arch))).toBe(digest(crossBuild(arch, checkout)));
    },
  );
});
