'use strict';
// PowerShell that stands in for the storage cmdlets. As in the real ones, an object shows some numbers as words, and
// holds them as numbers among its CIM properties.
const { QUERIES } = require('../../support/internal').internal('cli/doctor/cmdlets');

const CIM_TYPES = { Size: 'uint64', Offset: 'uint64', Signature: 'uint32', BusType: 'uint16' };
const SHOWN_AS_WORDS = ['BusType', 'PartitionStyle', 'UniqueIdFormat', 'MediaType', 'HealthStatus'];

// By character codes, so that no text depends on how the command line is decoded.
const textOf = (text) => `([string](-join [char[]]@(${text.split('').map((unit) => unit.charCodeAt(0))})))`;

function literalOf(name, value) {
  if (value === null || typeof value === 'boolean') return `$${value}`;
  if (typeof value === 'number') return `[${CIM_TYPES[name] ?? 'uint32'}]${value}`;
  if (typeof value === 'string') return textOf(value);
  const items = value.map((item) => literalOf(name, item));
  return `[${typeof value[0] === 'number' ? 'uint16' : 'string'}[]]@(${items})`;
}

function instanceOf(row) {
  const properties = Object.entries(row).map(([name, value]) => `${name} = @{ Value = ${literalOf(name, value)} }`);
  const words = SHOWN_AS_WORDS.filter((name) => name in row).map((name) => `${name} = 'A word'; `);
  return `[pscustomobject]@{ ${words.join('')}CimInstanceProperties = @{ ${properties.join('; ')} } }`;
}

const bodyOf = (answer) => (typeof answer === 'string' ? answer : answer.map(instanceOf).join('\n'));

/**
 * Defines a cmdlet for each query's answer: its rows, or the PowerShell to run in their place. The queries named in
 * `unloadable` have a cmdlet whose module does not load, and answer only by their class.
 */
function standInCmdlets(answers, unloadable = []) {
  const queries = Object.entries(QUERIES).map(([name, query]) => ({ name, ...query }));
  const hasCmdlet = ({ name, cmdlet }) => cmdlet && !unloadable.includes(name);
  const cmdletOf = (query) => {
    const body = hasCmdlet(query) ? bodyOf(answers[query.name]) : 'Get-ThisIsNotThere';
    return `function ${query.cmdlet} { [CmdletBinding()] param()\n${body} }`;
  };
  const classes = queries
    .filter((query) => !hasCmdlet(query))
    .map(({ name, namespace, className }) => `'${namespace}:${className}' { ${bodyOf(answers[name])} }`);
  return [
    ...queries.filter(({ cmdlet }) => cmdlet).map(cmdletOf),
    'function Get-CimInstance { [CmdletBinding()] param($Namespace, $ClassName)',
    `switch ($Namespace + ':' + $ClassName) { ${classes.join('\n')}\ndefault { throw 'Invalid class' } } }`,
  ].join('\n');
}

module.exports = { standInCmdlets };
