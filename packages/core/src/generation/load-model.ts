import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkOptions, showValue } from '../config/check-options.js';
import type { FileOptions } from '../config/config.js';
import { FILE_OPTION_RULES } from '../config/option-rules.js';
import { readModel } from '../config/read-model.js';
import type { Model } from '../model/model.js';
import { CoverminError } from '../support/covermin-error.js';

/**
 * Reads a PICT, ACTS, CASA, JSON, YAML, JavaScript or TypeScript model. The file's warnings come with its suite.
 *
 * @example
 * const { rows } = await generate(await loadModel('checkout.pict'));
 */
export async function loadModel(path: string | URL, options: FileOptions = {}): Promise<Model> {
  checkOptions(options, 'loadModel()', FILE_OPTION_RULES);
  const text = typeof path === 'string' ? path : path?.href;
  if (typeof text !== 'string') {
    throw new CoverminError('INVALID_FILE', `loadModel(): the path must be a string or a file URL, not ${showValue(path)}.`);
  }
  return readModel(text.startsWith('file:') ? fileURLToPath(text) : resolve(text), options).model;
}
