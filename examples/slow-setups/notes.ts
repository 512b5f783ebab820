// A small service that keeps notes in an SQLite file.
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import sqlite, { type Database } from 'node-sqlite3-wasm';

/** SQLite fixes the last two when it creates a file, so each choice needs a file of its own. */
interface Storage {
  journal: string;
  encoding: string;
  pageSize: number;
}

export function createDatabase(file: string, { journal, encoding, pageSize }: Storage): Database {
  const database = new sqlite.Database(file);
  database.exec(`
    PRAGMA page_size = ${pageSize};
    PRAGMA encoding = '${encoding}';
    PRAGMA journal_mode = ${journal};
    CREATE TABLE notes (id INTEGER PRIMARY KEY, text TEXT NOT NULL);
    CREATE INDEX notes_by_text ON notes (text);`);
  return database;
}

/** `POST /` stores a note and answers with its id. `GET /<id>` answers with the note. */
export async function serve(database: Database): Promise<{ url: string; close(): Promise<unknown> }> {
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') {
      const { lastInsertRowid } = database.run('INSERT INTO notes (text) VALUES (?)', await noteIn(request));
      response.writeHead(201).end(String(lastInsertRowid));
    } else {
      const note = database.get('SELECT text FROM notes WHERE id = ?', request.url!.slice(1));
      response.writeHead(note ? 200 : 404).end(note?.text);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => once(server.close(), 'close'),
  };
}

async function noteIn(request: IncomingMessage): Promise<string> {
  const bytes = await buffer(request);
  const body = String(request.headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes);
  switch (request.headers['content-type']) {
    case 'application/json':
      return JSON.parse(body).text;
    case 'application/x-www-form-urlencoded':
      return new URLSearchParams(body).get('text')!;
    default:
      return body;
  }
}
