export interface Dialect {
  delimiter: string;
  lineEnding: string;
  byteOrderMark: boolean;
  finalLineEnding: boolean;
}

export function write(records: string[][], dialect: Dialect): string {
  const quote = (field: string) => (/[",\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field);
  const lines = records.map((record) => record.map(quote).join(dialect.delimiter));
  if (dialect.finalLineEnding) lines.push('');
  return (dialect.byteOrderMark ? '\uFEFF' : '') + lines.join(dialect.lineEnding);
}

export function read(text: string, { delimiter }: Dialect): string[][] {
  const field = new RegExp(`(?:"((?:[^"]|"")*)"|([^${delimiter}\r\n]*))(${delimiter}|\r?\n|$)`, 'gy');
  const records: string[][] = [[]];
  for (const [, quoted, bare, end] of text.replace(/^\uFEFF|\r?\n$/g, '').matchAll(field)) {
    records.at(-1)!.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === '') break;
    if (end !== delimiter) records.push([]);
  }
  return records;
}
