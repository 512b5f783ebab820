import { isRecord } from './check-options.js';
import { MODULE_FILE, ModuleLoader } from './module-loader.js';
import { readJson } from './read-json.js';
import { readYaml } from './read-yaml.js';

/** Is it JSON or YAML, by its name? A config with no extension is YAML. */
export function isDataFile(path: string): boolean {
  return /(\.jsonc?|\.ya?ml|coverminrc)$/i.test(path);
}

/** Is it a module, JSON or YAML, by its name? */
export function isStructuredFile(path: string): boolean {
  return MODULE_FILE.test(path) || isDataFile(path);
}

/** The data of a JSON or YAML file, or what a module exports, with every file that was read. */
export function readStructuredFile(path: string, encoding?: string): { data: unknown; files: string[] } {
  if (!MODULE_FILE.test(path)) {
    return { data: (/\.jsonc?$/i.test(path) ? readJson : readYaml)(path, encoding), files: [path] };
  }
  const loader = new ModuleLoader();
  const exports = loader.load(path);
  return { data: mainExport(exports), files: loader.files };
}

/** The default export, or else the only one. `null` when an ES module has neither. */
function mainExport(exports: unknown): unknown {
  if (!isRecord(exports) || exports.__esModule !== true) return exports;
  const values = Object.values(exports);
  return exports.default ?? (values.length === 1 ? values[0] : null);
}
