// What `preset: '@covermin/jest-preset'` loads. Jest puts the user's own set-up files after ours.
exports.setupFilesAfterEnv = [require.resolve('./dist/setup.cjs')];
