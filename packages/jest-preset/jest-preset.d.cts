export declare const setupFilesAfterEnv: string[];
