// For the commands that messages suggest.
export const VITEST_COMMAND = { runFile: 'npx vitest run', filterFlag: '-t' };
export const JEST_COMMAND = { runFile: 'npx jest --runTestsByPath', filterFlag: '-t' };
