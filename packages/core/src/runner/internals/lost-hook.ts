import { version as ownVersion } from '../../../package.json';
import { CoverminError } from '../../support/covermin-error.js';

const TESTED_VERSIONS = { Vitest: '3.1 to 5', Jest: '29 and 30' };

/** Makes the error for a private hook that a runner no longer has. `loss` completes "covermin cannot". */
export type LostHook = (hook: string, loss: string) => CoverminError;

/** The runner's version is looked up only once a hook is lost. */
export function lostHookOf(
  runner: keyof typeof TESTED_VERSIONS,
  version: () => string | undefined,
): LostHook {
  return (hook, loss) =>
    new CoverminError(
      'INVALID_CONFIG',
      `covermin ${ownVersion} cannot ${loss} in ${runner} ${version() ?? '(version unknown)'}, which has changed ` +
        `something that it relies on (${hook}). It is tested with ${runner} ${TESTED_VERSIONS[runner]}. ` +
        'Upgrade covermin, or use one of those.',
    );
}
