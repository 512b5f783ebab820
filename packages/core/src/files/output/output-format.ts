import { extname } from 'node:path';

export const OUTPUT_FORMATS = [
  'table',
  'csv',
  'tsv',
  'json',
  'markdown',
  'nist',
  'github-matrix',
  'pict',
] as const;

/** A way to write a suite. */
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

const BY_EXTENSION = new Map<string, OutputFormat>([
  ['.csv', 'csv'],
  ['.tsv', 'tsv'],
  ['.json', 'json'],
  ['.md', 'markdown'],
  ['.markdown', 'markdown'],
]);

/** The format that a file's name asks for, if any. */
export function formatOfPath(path: string): OutputFormat | undefined {
  return /(^|[\\/])ca\.\d+\.\d+\^\d+\.txt$/.test(path)
    ? 'nist'
    : BY_EXTENSION.get(extname(path).toLowerCase());
}
