// Answers the pages' questions, one at a time and in order.
import { parentPort } from 'node:worker_threads';
import { loadCore } from '../load-core.js';
import { type Order, VERDICT } from './answer-thread.js';

const { answerPage } = loadCore();

parentPort!.on('message', ({ site, question, verdict, ...switches }: Order) => {
  const isAllowed = (path: string): boolean => {
    Atomics.store(verdict, 0, VERDICT.awaited);
    parentPort!.postMessage(path);
    Atomics.wait(verdict, 0, VERDICT.awaited);
    return Atomics.load(verdict, 0) === VERDICT.allowed;
  };
  try {
    parentPort!.postMessage(answerPage(site, question, { ...switches, isAllowed }));
  } catch (error) {
    // This fails the one test file that asked, and not all that are waiting.
    parentPort!.postMessage({ error: { code: 'INTERNAL', message: String(error) }, watched: [] });
  }
});
