import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { parsedOnce } from '../parse-store.js';
import { readTextFile } from '../text/decode-text.js';
import { parseWithSpellings } from './numeral-spellings.js';
import { parseJson } from './parse-json.js';
import { parseYaml } from './parse-yaml.js';

/** Is it JSON or YAML, by its name? A config with no extension is YAML. */
export function isDataFile(path: string): boolean {
  return /(\.jsonc?|\.ya?ml|coverminrc)$/i.test(path);
}

/** The data of a JSON or YAML file, or `undefined` if it is empty. It is of this realm, even if the parser is not. */
export function readData(path: string, encoding?: string): unknown {
  const text = readTextFile(path, { encoding });
  const isJson = /\.jsonc?$/i.test(path) || (!isDataFile(path) && /^\s*\{\s*"/.test(text));
  const json = parsedOnce(path, text, () =>
    toJson({ data: (isJson ? parseJson : parseYaml)(path, text) }, path),
  );
  return (parseWithSpellings(json) as { data: unknown }).data;
}

function toJson(data: unknown, path: string): string {
  let size = 0;
  try {
    return JSON.stringify(data, (_, value: unknown) => {
      size += 2 + (typeof value === 'string' ? value.length : 0);
      if (size > LIMITS.modelFileBytes) throw new RangeError();
      return value;
    });
  } catch {
    throw new CoverminError(
      'LIMIT',
      `${path} is too large or too deep once its aliases are expanded. Use fewer.`,
    );
  }
}
