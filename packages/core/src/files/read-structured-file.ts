import { resolve } from 'node:path';
import { isRecord } from '../support/objects.js';
import { readData } from './data/read-data.js';
import { MODULE_FILE, ModuleLoader } from './modules/module-loader.js';

/** The data of a JSON or YAML file, or what a module exports, with every file that was read. */
export function readStructuredFile(path: string, encoding?: string): { data: unknown; files: string[] } {
  if (!MODULE_FILE.test(path)) return { data: readData(path, encoding), files: [path] };
  const loader = new ModuleLoader();
  const exports = loader.load(resolve(path));
  return { data: mainExport(exports), files: loader.files };
}

/** The default export, or else the only one. `null` when an ES module has neither. */
function mainExport(exports: unknown): unknown {
  if (!isRecord(exports) || exports.__esModule !== true) return exports;
  const values = Object.values(exports);
  return exports.default ?? (values.length === 1 ? values[0] : null);
}
