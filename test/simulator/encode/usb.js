'use strict';
// What a hub answers about the device on one of its ports. The addon fills in the port's number.
const { ifGiven, replyList, struct, u8, u16, u32 } = require('./bytes');

const [FULL_SPEED, HIGH_SPEED, SUPER_SPEED, SUPER_SPEED_PLUS] = [12, 480, 5000, 10_000];
const [USB_1, USB_2, USB_3] = [1, 2, 4];
const CONNECTED = 1;

/** USB_NODE_CONNECTION_INFORMATION_EX, whose speeds stop at high speed. */
function connection(speed, instanceId) {
  const [vendor, product] = ['VID', 'PID'].map((name) => RegExp(`${name}_([0-9a-f]{4})`, 'i').exec(instanceId)?.[1]);
  const descriptor = { 4: u8(18), 5: u8(1), 12: u16(`0x${vendor ?? 0}`), 14: u16(`0x${product ?? 0}`) };
  const speedCode = speed >= HIGH_SPEED ? 2 : speed >= FULL_SPEED ? 1 : 0;
  return struct(35, { ...descriptor, 22: u8(1), 23: u8(speedCode), 25: u16(1), 31: u32(CONNECTED) });
}

/** USB_NODE_CONNECTION_INFORMATION_EX_V2, which has a bit each for running at a speed and for being able to. */
function protocols(speed, topSpeed) {
  const flags = [speed >= SUPER_SPEED, topSpeed >= SUPER_SPEED, speed > SUPER_SPEED, topSpeed > SUPER_SPEED];
  const bits = flags.reduce((sum, isSet, bit) => sum | (isSet << bit), 0);
  return struct(16, { 4: u32(16), 8: u32(speed >= SUPER_SPEED ? USB_3 : USB_1 | USB_2), 12: u32(bits) });
}

/** USB_NODE_CONNECTION_SUPERSPEEDPLUS_INFORMATION: one or two lanes of 10 Gbit/s each way, counted from 0. */
function lanes(speed) {
  const [gigabits, plusProtocol, transmit] = [3 << 4, 1 << 14, 1 << 7];
  const lane = (10 << 16) | plusProtocol | gigabits;
  const more = u32(speed / SUPER_SPEED_PLUS - 1);
  return struct(24, { 4: u32(24), 8: u32(lane), 12: more, 16: u32(lane | transmit), 20: more });
}

const isUsbDevice = ({ instanceId }) => /^USB\\VID_(?!.*&MI_)/i.test(instanceId);

/** The part of a node that concerns its port, if `parent` is its hub. */
function encodePort(node, parent) {
  if (!isUsbDevice(node) || !parent || /^(PCI|HTREE)\\/i.test(parent.instanceId)) return {};
  const lastHop = /#USB\((\d+)\)$/.exec([node.locationPaths].flat()[0]);
  const replies = ifGiven(node.usbSpeed, (speed) => ({
    connection: connection(speed, node.instanceId),
    protocols: protocols(speed, node.usbTopSpeed ?? speed),
    lanes: speed >= SUPER_SPEED_PLUS ? lanes(speed) : undefined,
  }));
  return {
    isOnHub: true,
    port: node.address ?? Number(lastHop?.[1] ?? 0),
    portReplies: replyList(replies ?? {}, node.replies),
  };
}

module.exports = { encodePort };
