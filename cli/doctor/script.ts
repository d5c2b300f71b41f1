import { QUERIES, type Query } from './cmdlets';
import functions from './storage.ps1?raw';

/** The exit status of storage.ps1 where PowerShell allows no .NET calls. */
export const CONSTRAINED_STATUS = 77;

function callFor([name, { cmdlet = '', namespace, className, properties }]: [string, Query]): string {
  const names = Object.keys(properties).map((property) => `'${property}'`);
  return `Send-Rows '${name}' '${cmdlet}' '${namespace}' '${className}' @(${names.join(', ')})`;
}

/** Answers each query in turn, so that a hang costs only those that come after it. */
export const SCRIPT = [functions, ...Object.entries(QUERIES).map(callFor), 'exit 0'].join('\n');
