/** A browser reads only scripts, which are neither JSON nor YAML and have no places to give. */
export function findNode(): undefined {
  return undefined;
}
