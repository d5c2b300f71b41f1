'use strict';
describe.each(['imager', 'backup', 'monitor'])('%s', (name) => require(`./${name}`)('fake'));
