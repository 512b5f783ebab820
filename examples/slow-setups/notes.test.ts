import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import model from './notes.model.js';

describe.combinatorial('notes', model, ({ text, format, gzip }, { getSetup }) => {
  let id: string;

  beforeAll(async () => {
    const body = format.write(text);
    const response = await fetch(getSetup().server.url, {
      method: 'POST',
      headers: { 'content-type': format.type, 'content-encoding': gzip ? 'gzip' : 'identity' },
      body: gzip ? gzipSync(body) : body,
    });
    id = await response.text();
  });

  it('serves the note as it was sent', async () => {
    const response = await fetch(getSetup().server.url + id);
    expect([response.status, await response.text()]).toEqual([200, text]);
  });

  it('finds the note by its text', () => {
    const found = getSetup().database.all('SELECT id FROM notes WHERE text = ?', [text]);
    expect(found).toContainEqual({ id: Number(id) });
  });
});
