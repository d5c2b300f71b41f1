'use strict';

/** Only a hang reaches this deadline, however loaded the machine is. */
const PATIENT = { timeout: 120_000 };

const hasHang = (machine) => /"hang"/.test(JSON.stringify([machine.disks, machine.volumes]));

/** Scan options for a machine. One with a hung device gets the default deadline, which it will use up. */
const patienceFor = (machine) => (hasHang(machine) ? {} : PATIENT);

module.exports = { PATIENT, hasHang, patienceFor };
