import { existsSync } from 'node:fs';
import { type ModelContext, pathsOfModel } from '../../config/resolve-model.js';
import { anchored } from '../../config/resolve-options.js';
import { MODULE_FILE } from '../../files/modules/module-loader.js';
import { readTextFile } from '../../files/text/decode-text.js';
import { CoverminError } from '../../support/covermin-error.js';
import { shownPath } from '../../support/node/command-text.js';
import type { SuiteLoader } from '../load-suite.js';
import { packData } from './pack-data.js';
import type { Answers, ModelModule } from './protocol.js';

/** Text that only an ES module has. Vite cannot serve a CommonJS file of the project's own. */
const EXPORT_STATEMENT = /(^|[;}/])\s*export\s*(default\b|const\b|let\b|var\b|[{*])/m;

/** How the model that a test names reaches its page: as a module to import, or else as data. */
export function modelForPage(source: string, loader: SuiteLoader): Answers['model'] {
  const module = moduleOfModel(source, loader.context);
  if (module) return { module };
  const { model, warnings } = loader.readModel();
  const packed = packData(model);
  if (packed !== undefined) return { packed, warnings };
  throw new CoverminError(
    'INVALID_MODEL',
    `The model ${source} holds functions or objects that cannot be sent to a browser, and is not in an ES module ` +
      'that the browser could import. Move it to a file that has `export default`.',
  );
}

/**
 * The ES module that a page has to import for a model, if any. A model file is never run in Node, as it may import a
 * component. The config is imported only for a model that cannot be sent, as it may import what only Node has.
 */
export function moduleOfModel(source: string, context: ModelContext): ModelModule | undefined {
  const { config } = context;
  const entry = config.models.get(source);
  const [path] = pathsOfModel(source, context);
  if (path !== undefined) return esModule(path, [], anchored(entry, config.folder));
  return packData(entry) === undefined ? esModule(config.path!, ['models', source], {}) : undefined;
}

function esModule(path: string, keys: string[], options: ModelModule['options']): ModelModule | undefined {
  if (!MODULE_FILE.test(path) || !existsSync(path)) return undefined;
  const text = readTextFile(path);
  return EXPORT_STATEMENT.test(text)
    ? { path, file: { path: shownPath(path), text }, keys, options }
    : undefined;
}
