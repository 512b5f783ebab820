/** What `preset: '@covermin/jest-preset'` loads. Jest puts the user's own set-up files after ours. */
export default { setupFilesAfterEnv: [require.resolve('./setup.cjs')] };
