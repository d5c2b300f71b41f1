'use strict';
const { toJson } = require('../machine-file');
const { encodeFaults } = require('./faults');
const { encodeNode } = require('./nodes');

function toNtPath(path) {
  if (/^\\(\\[?.]|\?\?)\\/.test(path)) return `\\??\\${path.slice(4)}`;
  if (path.startsWith('\\\\')) return `\\??\\UNC${path.slice(1)}`;
  return /^\\Device\\/i.test(path) ? path : `\\??\\${path}`;
}

function encodeLinks(links, symbolic) {
  return Object.entries(links ?? {}).map(([path, target]) => {
    const relative = symbolic && !/^([a-z]:|\\\\|\\\?\?\\)/i.test(target);
    return { path, target: relative ? target : toNtPath(target), printName: target, symbolic, relative };
  });
}

const encodeRedirects = (redirects) => encodeLinks(redirects, false).map((link) => ({ ...link, redirect: true }));

function encodeLetter([letter, drive]) {
  const { target, faults } = typeof drive === 'string' ? { target: drive } : drive;
  return { letter: `${letter[0]}:`, target: toNtPath(target), faults: encodeFaults(faults) };
}

/** Everything in a machine but its disks and volumes. */
function encodeSettings(settings) {
  return {
    description: toJson(settings),
    windowsDirectory: settings.windowsDirectory ?? 'C:\\Windows',
    systemPartition: settings.systemPartition,
    pageFiles: settings.pageFiles?.map((file) => toNtPath(file).replace(/^\\\?\?\\GLOBALROOT/i, '')),
    missingLibraries: settings.missingLibraries,
    otherNodes: settings.otherNodes?.map((node) => encodeNode(node)),
    letters: Object.entries(settings.letters ?? {}).map(encodeLetter),
    links: [
      ...encodeLinks(settings.links, false),
      ...encodeLinks(settings.symbolicLinks, true),
      ...encodeRedirects(settings.redirects),
    ],
    faults: encodeFaults(settings.faults),
    switches: settings.switches,
    elevated: settings.elevated,
    remoteSession: settings.remoteSession,
  };
}

module.exports = { encodeSettings };
