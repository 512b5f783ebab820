import { resolve } from 'node:path';
import { isRecord } from '../support/objects.js';
import { readData } from './data/read-data.js';
import { mainExport } from './modules/main-export.js';
import { MODULE_FILE, ModuleLoader } from './modules/module-loader.js';

/** The data of a JSON or YAML file, or what a module exports, with every file that was read. */
export function readStructuredFile(path: string, encoding?: string): { data: unknown; files: string[] } {
  if (!MODULE_FILE.test(path)) return { data: readData(path, encoding), files: [path] };
  const loader = new ModuleLoader();
  const exports = loader.load(resolve(path));
  const isEsModule = isRecord(exports) && exports.__esModule === true;
  return { data: isEsModule ? mainExport(exports) : exports, files: loader.files };
}
