// What doctor asks Windows' storage cmdlets, and the rows that they answer with.

interface PropertyTypes {
  number: number;
  boolean: boolean;
  string: string;
  numbers: number[];
  strings: string[];
}

export interface Query {
  /** Without one, or where policy keeps its module from loading, the class is asked directly. */
  cmdlet?: string;
  namespace: string;
  className: string;
  /** The comparison counts without it. */
  isOptional?: boolean;
  properties: Record<string, keyof PropertyTypes>;
}

const STORAGE = 'root/Microsoft/Windows/Storage';

export const QUERIES = {
  disks: {
    cmdlet: 'Get-Disk',
    namespace: STORAGE,
    className: 'MSFT_Disk',
    properties: {
      Number: 'number',
      FriendlyName: 'string',
      SerialNumber: 'string',
      AdapterSerialNumber: 'string',
      UniqueId: 'string',
      UniqueIdFormat: 'number',
      BusType: 'number',
      Size: 'number',
      LogicalSectorSize: 'number',
      PhysicalSectorSize: 'number',
      PartitionStyle: 'number',
      Guid: 'string',
      Signature: 'number',
      IsOffline: 'boolean',
      IsReadOnly: 'boolean',
      IsBoot: 'boolean',
      IsSystem: 'boolean',
      IsClustered: 'boolean',
    },
  },
  partitions: {
    cmdlet: 'Get-Partition',
    namespace: STORAGE,
    className: 'MSFT_Partition',
    properties: {
      DiskNumber: 'number',
      PartitionNumber: 'number',
      Offset: 'number',
      Size: 'number',
      GptType: 'string',
      MbrType: 'number',
      Guid: 'string',
      IsActive: 'boolean',
      IsOffline: 'boolean',
      AccessPaths: 'strings',
    },
  },
  volumes: {
    cmdlet: 'Get-Volume',
    namespace: STORAGE,
    className: 'MSFT_Volume',
    properties: {
      Path: 'string',
      FileSystem: 'string',
      FileSystemLabel: 'string',
      Size: 'number',
      AllocationUnitSize: 'number',
    },
  },
  physicalDisks: {
    cmdlet: 'Get-PhysicalDisk',
    namespace: STORAGE,
    className: 'MSFT_PhysicalDisk',
    isOptional: true,
    properties: { DeviceId: 'string', CannotPoolReason: 'numbers', MediaType: 'number', HealthStatus: 'number' },
  },
  // For administrators only. Get-BitLockerVolume would also read the recovery passwords.
  encryptableVolumes: {
    namespace: 'root/CIMV2/Security/MicrosoftVolumeEncryption',
    className: 'Win32_EncryptableVolume',
    isOptional: true,
    properties: { DeviceID: 'string', ProtectionStatus: 'number', ConversionStatus: 'number' },
  },
} as const satisfies Record<string, Query>;

export type QueryName = keyof typeof QUERIES;

type RowOf<Properties extends Query['properties']> = {
  -readonly [Name in keyof Properties]: PropertyTypes[Properties[Name]] | null;
};
export type Row<Name extends QueryName> = RowOf<(typeof QUERIES)[Name]['properties']>;

/** An optional query that gave no answer has no rows. */
export type Answers = { [Name in QueryName]: Row<Name>[] };

export const titleOf = (query: Query): string => query.cmdlet ?? query.className;

const isListOf = (type: string, value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === type);

function hasType(value: unknown, type: keyof PropertyTypes): boolean {
  if (type === 'numbers') return isListOf('number', value);
  return type === 'strings' ? isListOf('string', value) : typeof value === type;
}

/** Whether `rows` is a list in which each row has each of the query's properties, as its type or `null`. */
export function areRowsOf(query: Query, rows: unknown): boolean {
  const isRow = (row: Record<string, unknown> | null): boolean =>
    Object.entries(query.properties).every(([name, type]) => row?.[name] === null || hasType(row?.[name], type));
  return Array.isArray(rows) && rows.every(isRow);
}
