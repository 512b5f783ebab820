import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineModel } from 'covermin';
import { createDatabase, serve } from './notes.js';

export default defineModel({
  parameters: {
    journal: ['delete', 'truncate', 'memory'],
    encoding: ['UTF-8', 'UTF-16le'],
    pageSize: [512, 4096],
    text: { empty: '', accents: 'déjà vu', emoji: '🗒️', signs: `"a" & 'b' = 100%`, long: 'x'.repeat(10_000) },
    format: {
      text: { type: 'text/plain', write: (text: string) => text },
      json: { type: 'application/json', write: (text: string) => JSON.stringify({ text }) },
      form: {
        type: 'application/x-www-form-urlencoded',
        write: (text: string) => String(new URLSearchParams({ text })),
      },
    },
    gzip: [false, true],
  },
  // A change to one of these takes a new file full of notes, and a new server. The others cost one request.
  costly: ['journal', 'encoding', 'pageSize'],

  async setup(storage) {
    const folder = await mkdtemp(join(tmpdir(), 'notes-'));
    const database = createDatabase(join(folder, 'notes.db'), storage);
    database.exec(`
      WITH RECURSIVE counter (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 20000)
      INSERT INTO notes (text) SELECT 'Note ' || n FROM counter`);
    return { folder, database, server: await serve(database) };
  },

  async teardown({ folder, database, server }) {
    await server.close();
    database.close();
    await rm(folder, { recursive: true });
  },
});
