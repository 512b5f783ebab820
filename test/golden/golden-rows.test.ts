import { it } from 'vitest';
import { expectGoldenRows } from './golden-rows.js';

it('generates the pinned rows', () => expectGoldenRows(process.execPath));
