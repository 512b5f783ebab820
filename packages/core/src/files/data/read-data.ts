import { rememberedData } from '../parse-store.js';
import { readTextFile } from '../text/read-text-file.js';
import { parseJson } from './parse-json.js';
import { parseYaml } from './parse-yaml.js';

/** Is it JSON or YAML, by its name? A config with no extension is YAML. */
export function isDataFile(path: string): boolean {
  return /(\.jsonc?|\.ya?ml|coverminrc)$/i.test(path);
}

/** The data of a JSON or YAML file, or `undefined` if it is empty. */
export function readData(path: string, encoding?: string): unknown {
  const text = readTextFile(path, { encoding });
  const parse = /\.jsonc?$/i.test(path) ? parseJson : parseYaml;
  return rememberedData({ path, text, product: 'data' }, () => parse(path, text));
}
