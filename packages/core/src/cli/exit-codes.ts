export const EXIT = {
  done: 0,
  checkFailed: 1,
  badInput: 2,
  /** As a shell reports a process that SIGINT ended. */
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
