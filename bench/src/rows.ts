/** A line for each row, with spaces between its numbers. */
export function formatRows(rows: number[][]): string {
  return rows.map((row) => row.join(' ')).join('\n');
}

export function parseRows(text: string): number[][] {
  const lines = text.trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}
