/** A page cannot look at what is installed. */
export function installedVersion(): undefined {
  return undefined;
}
