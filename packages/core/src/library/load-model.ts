import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkOptions, showValue } from '../config/check-options.js';
import { FILE_OPTION_RULES } from '../config/option-rules.js';
import { anchored } from '../config/resolve-options.js';
import type { FileOptions } from '../files/models/model-format.js';
import { readModelFile } from '../files/models/read-model-file.js';
import type { Model } from '../model/model.js';
import { CoverminError } from '../support/covermin-error.js';
import { checkInNode } from '../support/needs-node.js';
import type { WebUrl } from '../support/web-types.js';

/** A loaded model keeps its file's warnings under this key, which survives `{ ...model }`. */
const FILE_WARNINGS = Symbol.for('covermin.warnings');

/**
 * Reads a PICT, ACTS, CASA, DIMACS, JSON, YAML, JavaScript or TypeScript model. The file's warnings come with its suite.
 *
 * @example
 * const { rows } = await generate(await loadModel('checkout.pict'));
 */
export async function loadModel(path: string | WebUrl, options: FileOptions = {}): Promise<Model> {
  checkInNode('loadModel');
  checkOptions(options, 'loadModel()', FILE_OPTION_RULES);
  const text = typeof path === 'string' ? path : path?.href;
  if (typeof text !== 'string') {
    throw new CoverminError(
      'INVALID_FILE',
      `loadModel(): the path must be a string or a file URL, not ${showValue(path)}.`,
    );
  }
  const file = text.startsWith('file:') ? fileURLToPath(text) : resolve(text);
  const { model, warnings } = readModelFile(file, options);
  return {
    ...model,
    ...anchored(model, dirname(file)),
    ...(warnings.length > 0 && { [FILE_WARNINGS]: warnings }),
  };
}

/** The warnings about the file that {@link loadModel} read this model from. */
export function fileWarningsOf(model: object): string[] {
  return (model as { [FILE_WARNINGS]?: string[] })[FILE_WARNINGS] ?? [];
}
