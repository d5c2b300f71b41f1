'use strict';

/** A compiled module that the package does not export, such as `lib/model/disk`. */
const internal = (name) => require(`../../dist/${name}`);

module.exports = { internal };
