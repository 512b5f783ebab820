import { combinatorial } from '@covermin/vitest-plugin';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [combinatorial()] });
