import { combinatorial } from 'covermin/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [combinatorial()] });
