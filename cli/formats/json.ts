/** JSON in pure ASCII, which no code page between here and the reader can damage. */
export function toAsciiJson(value: unknown, indent = 2): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, indent).replace(/[\x7f-\uffff]/g, escape)}\n`;
}

/** JSON.stringify would leave out an error's message. */
export function errorToJson({ code, message }: NodeJS.ErrnoException): { code: string | null; message: string } {
  return { code: code ?? null, message };
}
