/** Jest's settings. Which of them are there depends on the Jest that is running. */
declare const preset: Record<string, unknown>;
export = preset;
