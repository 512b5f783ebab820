/** A browser has no files, so the verifier does without its WebAssembly kernel there. */
export function readBuiltFile(name: string): never {
  throw new Error(`A browser cannot read ${name}.`);
}
