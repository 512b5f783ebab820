import type * as core from '@covermin/core/internal';

/** What differs between a test that runs in Node and one that runs in a browser. */
export interface Platform {
  loadCore(): Pick<typeof core, 'contextParameter' | 'registerSuite' | 'takesDone'>;
  /** Shows a message in the terminal. */
  print(message: string): void;
}
