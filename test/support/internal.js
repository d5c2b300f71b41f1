'use strict';

/**
 * A module that the package does not export, such as `lib/model/disk`, from its source. It loads the same addon as
 * dist/, but is otherwise apart from it: it has a DiskError of its own.
 */
const internal = (name) => require(`../../${name}`);

module.exports = { internal };
