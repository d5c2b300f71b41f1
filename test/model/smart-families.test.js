'use strict';
const fc = require('fast-check');
const { diskOf } = require('../support/facts');

const MIB = 2 ** 20;
const GIB = 2 ** 30;

function attribute(id, [value, count] = [100, 0]) {
  const raw = Buffer.alloc(6);
  raw.writeUIntLE(count, 0, 6);
  return { id, value, raw: raw.toString('hex') };
}

/** `ids` are the attributes that the disk has. `given` has the value and the raw count of those that matter. */
function healthOf(descriptor, ids, given, seekPenalty = false) {
  const smart = [...new Set([...(ids.match(/\d+/g) ?? []), ...Object.keys(given)])].map((id) =>
    attribute(+id, given[id]),
  );
  return diskOf({ descriptor, seekPenalty, predictsFailure: false, smart }).health;
}

const SAMSUNG = '5 9 12 177 179 181 182 183 187 190 195 199 235 241';
const INTEL = '5 9 12 170 171 172 174 175 183 184 187 190 192 194 197 199 225 226 227 228 232 233 234 241 242';
const CRUCIAL = '1 5 9 12 171 172 173 174 180 183 184 187 194 196 197 198 199 202 206 210 246 247 248';
const PHISON = '1 9 12 168 170 173 192 194 218 231 241';
const DELL = '1 5 9 12 13 179 180 181 182 194 195 198 199 201 233 245';

// The name, the firmware, the attributes, and then the wear and the bytes that they mean.
// prettier-ignore
const SSDS = [
  ['Samsung SSD 860 EVO 1TB', '', SAMSUNG, { 177: [88, 170], 241: [99, 4e9] }, 12, 2048e9],
  ['Samsung SSD 850 EVO 500GB', '', '', { 177: [88, 170], 241: [99, 4e9] }, 12, 2048e9],
  ['SAMSUNG MZ7LH960HAJR-00005', '', SAMSUNG, { 177: [70, 2100], 241: [99, 4e9] }, 30, 2048e9],
  ['SAMSUNG MZ7LN256HAJQ-000L7', '', '170 173 178 180 184 249', { 233: [91, 15e6], 241: [100, 500] }, 9, 500 * GIB],
  ['SAMSUNG MZ7TE512HMHP-000L2', '', '', { 177: [88, 170], 241: [99, 4e6] }, 12, null],
  ['MZ7KH480HAHQ0D3', '', `${DELL} 177 251`, { 245: [96, 96], 233: [100, 4e9] }, 4, 2048e9],
  ['INTEL SSDSC2BB480G7', '', INTEL, { 233: [75, 0], 241: [100, 3000] }, 25, 3000 * 32 * MIB],
  ['INTEL SSDSC2BA200G3T', '', `${DELL} 226`, { 245: [80, 80], 233: [100, 3000] }, 20, 3000 * 32 * MIB],
  ['INTEL SSDSC2CW120A3', '', '225 226 232 249', { 233: [99, 0], 241: [100, 3000] }, null, 3000 * 32 * MIB],
  ['SSDSC2KG480GZL 02JG594D7A44686LEN', '', '100 170 173 177 184 188 190', { 231: [93, 0], 241: [100, 9] }, 7, null],
  ['MTFDDAK480TDN', '', `${DELL} 202 206`, { 245: [98, 98], 233: [100, 4e9] }, 2, 2048e9],
  ['THNSF8400CCSE', '', DELL, { 245: [60, 60], 233: [100, 3000] }, 40, null],
  ['Micron_5300_MTFDDAK960TDS', '', `${CRUCIAL} 170 188`, { 202: [92, 8], 246: [100, 4e9] }, 8, 2048e9],
  ['Crucial_CT1024MX200SSD1', '', CRUCIAL, { 202: [246, 110], 246: [100, 4e9] }, 110, 2048e9],
  ['CT1000MX500SSD1', '', CRUCIAL, { 202: [66, 34], 246: [100, 4e9] }, 34, null],
  ['CT240BX500SSD1', '', CRUCIAL, { 202: [92, 92] }, 8, null],
  ['MTFDDAK128MAM-1J1', '', '170 173 181 189 206', { 202: [75, 25] }, null, null],
  ['VK000480GWSRR', '', '1 5 9 175 180', { 173: [87, 432] }, 13, null],
  ['WDC  WDS500G2B0A-00SM50', '', '', { 230: [14, 0x0e040a000e04], 241: [253, 500] }, 10, 500 * GIB],
  ['SanDisk SSD PLUS 240GB', '', '165 166 169 232 234', { 230: [100, 0x032004000320], 241: [100, 500] }, 4, 500 * GIB],
  ['SanDisk SDSSDH3 500G', '', '', { 230: [4, 0x032004000320] }, 4, null],
  ['SDLF1DAR-960G-1HA1', '', '32 33 191 211 253', { 245: [97, 97] }, 3, null],
  ['SK hynix SC401 SATA 512GB', '', '100 168 169 204 212', { 177: [95, 169], 241: [100, 4e9] }, 5, null],
  ['XA960LE10063', '', '100 102 103 177 243', { 231: [98, 0], 241: [100, 500] }, 2, 500 * GIB],
  ['TOSHIBA KHK61RSE960G', '', '', { 233: [94, 6], 241: [100, 3000] }, 6, 3000 * 32 * MIB],
  ['KINGSTON SA400S37240G', 'S3E00101', '148 149 218 244', { 231: [9, 91], 241: [100, 500] }, 9, 500 * GIB],
  ['KINGSTON SKC600512G', '', '148 159 160 169 245', { 231: [90, 90], 241: [100, 3000] }, 10, null],
  ['KINGSTON SUV500240G', '', '100 101 201 204 250', { 231: [74, 26], 241: [100, 500] }, 26, 500 * GIB],
  ['KINGSTON SV300S37A120G', '', '171 177 195 201 204 230 234', { 231: [96, 1], 241: [0, 500] }, 4, 500 * GIB],
  ...['SKC600512G', 'SUV400S37240G', 'SH103S3120G'].map((name) => [`KINGSTON ${name}`, '', '', { 231: [96, 1] }, 4, null]),
  ['SATA SSD', 'SBFM61.3', PHISON, { 231: [100, 77], 241: [100, 500] }, 23, 500 * GIB],
  ['SATA SSD', 'S9FM02.1', PHISON, { 231: [100, 68], 241: [100, 5e6] }, 32, null],
  ['TS128GMSA230S', '', '160 161 163 164 167 168 245', { 169: [100, 82], 241: [100, 3000] }, 18, null],
  ['ADATA SU650', '', '161 162 163 206 207 249 250', { 169: [100, 100], 241: [100, 500] }, null, 500 * GIB],
  ['ADATA SP310', '', '2 167 169 170 173 175 233 234 240', { 241: [100, 4e9] }, null, 2048e9],
  ['Acme SSD 240GB', '', '', { 177: [1, 9], 202: [1, 99], 231: [1, 1], 233: [1, 0], 241: [99, 4e9] }, null, null],
];

test.each(SSDS)('the wear and bytes written of %s %s', (product, revision, ids, given, percentUsed, bytesWritten) => {
  expect(healthOf({ product, revision }, ids, given)).toMatchObject({ percentUsed, bytesWritten });
});

// prettier-ignore
test.each([
  ['a gauge at its last step is spent', SAMSUNG, { 177: [1, 2979] }, { status: 'warning', reasons: ['99% of the rated endurance is used'] }],
  ['one step before, it is not', SAMSUNG, { 177: [2, 2950] }, { status: 'ok', percentUsed: 98 }],
  ['a value over 100 is no percentage', SAMSUNG, { 177: [253, 0] }, { status: 'ok', percentUsed: null }],
  ['a raw 0 may be no gauge at all', PHISON, { 231: [100, 0] }, { status: 'ok', percentUsed: null }],
  ['no bytes are no figure', SAMSUNG, {}, { bytesWritten: null }],
  ['a few retired blocks are ordinary', SAMSUNG, { 5: [99, 6] }, { status: 'ok', reasons: [], reallocatedSectors: 6 }],
  ['more are not', SAMSUNG, { 5: [82, 723] }, { status: 'warning', reasons: ['723 sectors had to be replaced'] }],
  ['uncorrectable errors pass two bytes', SAMSUNG, { 187: [87, 131072] }, { status: 'warning', uncorrectableErrors: 131072 }],
  ["the Intel 520's 187 is a rate", '225 232 233 249', { 187: [100, 3200172] }, { status: 'ok', uncorrectableErrors: null }],
  ["SandForce's 198 is one too", '171 177 187 195 201 204 230 231 234', { 198: [100, 3435774] }, { status: 'ok', uncorrectableErrors: 0 }],
  ["Indilinx's 198 counts all reads", '184 203 204 205 206 207 208 209', { 198: [67, 273721] }, { status: 'ok', uncorrectableErrors: null }],
])('%s', (_, ids, given, health) => {
  expect(healthOf({ product: 'SSD' }, ids, given)).toMatchObject(health);
});

test("a hard disk is not taken for an SSD by its attributes' numbers", () => {
  const health = healthOf({ product: 'Disk' }, SAMSUNG, { 5: [100, 8], 177: [1, 0], 241: [100, 9] }, true);
  expect(health).toMatchObject({ reasons: ['8 sectors had to be replaced'], percentUsed: null, bytesWritten: null });
});

test('where Windows does not say whether a disk spins, only a known SSD may retire blocks', () => {
  const statusOf = (product) =>
    diskOf({ descriptor: { product }, predictsFailure: false, smart: [attribute(5, [100, 2])] }).health.status;
  expect(['Samsung SSD 870 EVO 1TB', 'ST4000DM004'].map(statusOf)).toEqual(['ok', 'warning']);
});

describe('each form of a name gives the same answer or null', () => {
  // prettier-ignore
  const OTHERS = [
    ['TOSHIBA MK5061GSYB', 'ME0A'], ['TOSHIBA MK5061GSYN', 'MH000A'], ['TOSHIBA MK3276GSX -63', 'GS101X'], ['TOSHIBA MK3276GSX', 'GS002D'],
    ['FUJITSU MHZ2250BJ FFS G2', '0085001C'], ['FUJITSU MHZ2250BH G2', '8909'], ['FUJITSU MHV2080BH PL', ''], ['Maxtor 6L200S0', ''],
    ['PLEXTOR PX-128M2P', '1.03'], ['PLEXTOR PX-128M2S', '1.03'], ['Corsair Performance Pro', '1.03'], ['Corsair Performance3 SSD', '1.03'],
    ['Hitachi HTC426060G9AT00', ''], ['SAMSUNG SP1614C', 'SW100-25'], ['ATP I-Temp M.2 2280 SATA', ''], ['OCZ INTREPID 3600', ''],
  ];

  const formsOf = (name) => [
    { product: name.slice(0, 16) },
    { product: `ATA ${name}` },
    ...[name, name.slice(0, 16)].map((product) => ({ vendor: 'ATA     ', product })),
    ...[8, name.search(/[ _]|$/)].map((at) => ({ vendor: name.slice(0, at), product: name.slice(at, at + 16) })),
  ];
  const reading = fc.tuple(fc.nat(110), fc.oneof(fc.nat(2), fc.nat(200_000)));
  const readings = fc.dictionary(fc.constantFrom(...`${SAMSUNG} ${INTEL} ${CRUCIAL} 230 231`.split(' ')), reading);

  test.each([...SSDS, ...OTHERS].map(([name, revision, ids = '']) => [name, revision, ids]))(
    '%s %s',
    (name, revision, ids) => {
      const property = fc.property(
        readings,
        fc.tuple(fc.constant(100), fc.integer({ min: 60, max: 200_000 })),
        (some, time) => {
          const given = { ...some, 9: time };
          const whole = healthOf({ product: name, revision }, ids, given);
          for (const form of formsOf(name)) {
            const known = Object.entries(healthOf({ ...form, revision }, ids, given)).filter(
              ([, value]) => value !== null,
            );
            expect({ form, ...whole }).toMatchObject(Object.fromEntries(known));
          }
        },
      );
      fc.assert(property, { seed: 1, numRuns: 25 });
    },
  );
});
