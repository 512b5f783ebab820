// What `preset: '@covermin/jest-preset'` loads. Jest puts the user's own set-up files after ours.
exports.setupFilesAfterEnv = [require.resolve('./dist/setup.cjs')];

// These two move what the suites found to the end of the output. Unlike `reporters`, few configs replace them.
if (require('./dist/test-runner.cjs').wrapsRunningJest()) {
  exports.testRunner = require.resolve('./dist/test-runner.cjs');
  exports.testResultsProcessor = require.resolve('./dist/results-processor.cjs');
}

// Only a run that picks its tests by changed files needs to know of model files. Every other keeps Jest's own map.
const PICKS_BY_FILES = /^(-[a-z]*o[a-z]*$|--(only-?changed|changed|last-?commit|find-?related|watch$))/i;
if (process.argv.some((argument) => PICKS_BY_FILES.test(argument))) {
  exports.haste = { forceNodeFilesystemAPI: true, hasteMapModulePath: require.resolve('./file-map.cjs') };
}
