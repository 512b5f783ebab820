/** An ES module's default export, or else its only one. `null` when it has neither. */
export function mainExport(exports: Record<string, unknown>): unknown {
  const values = Object.values(exports);
  return exports.default ?? (values.length === 1 ? values[0] : null);
}
