import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type ArrayShape, shapeOfArrayName } from '../suites/nist-array.js';

/** The files that are named like arrays, where those of one strength would be. None is opened. */
export function arraysInFolder(folder: string, strength: number): { path: string; shape: ArrayShape }[] {
  const ofStrength = pathsIn(folder).filter((path) => path.endsWith(`t=${strength}`));
  const ofValues = ofStrength.flatMap(pathsIn).filter((path) => /v=\d+$/.test(path));
  return [folder, ...ofStrength, ...ofValues].flatMap(pathsIn).flatMap((path) => {
    const shape = shapeOfArrayName(path);
    return shape ? [{ path, shape }] : [];
  });
}

/** Sorted, so that a choice among them does not depend on the file system. */
function pathsIn(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}
