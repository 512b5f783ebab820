/** For every thread that covermin starts. */
export const THREAD_OPTIONS = {
  // The caller's flags, such as a test runner's loaders, are not for it.
  execArgv: [],
  // A search allocates next to nothing, so the usual room for short-lived objects would only be wasted.
  resourceLimits: { maxYoungGenerationSizeMb: 3 },
};
