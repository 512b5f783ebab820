import type { FileGuard } from '@covermin/core/internal';
import type { TestProject } from 'vitest/node';

export type Switches = Pick<FileGuard, 'allowWrite' | 'allowExec'>;

interface Api {
  api?: unknown;
}

/** Vitest has the two switches in up to four places, and one that is off holds. Early versions have none. */
export function switchesIn(...configs: (Api & { browser?: object })[]): Switches {
  const apis: Partial<Switches>[] = configs.flatMap(({ api, browser }) => [
    Object(api),
    Object((browser as Api)?.api),
  ]);
  return {
    allowWrite: apis.every(({ allowWrite }) => allowWrite !== false),
    allowExec: apis.every(({ allowExec }) => allowExec !== false),
  };
}

/** What the pages of a project may have Node do. Vite itself says which files they may read. */
export async function rightsOfPages(project: TestProject): Promise<FileGuard> {
  // Test files import the plugin's entry in a browser, where Vite must not follow this.
  const entry = 'vitest/node';
  const { isFileLoadingAllowed, isFileServingAllowed }: typeof import('vitest/node') = await import(
    /* @vite-ignore */ entry
  );
  const { config, environments } = project.browser!.vite;
  return {
    ...switchesIn(project.config, project.vitest.config),
    isAllowed(path) {
      const file = path.replaceAll('\\', '/');
      // The older function takes a URL, and would overlook what follows either of these signs.
      return isFileLoadingAllowed
        ? isFileLoadingAllowed(environments.client.config, file)
        : !/[?#]/.test(file) && isFileServingAllowed(config, file);
    },
  };
}
