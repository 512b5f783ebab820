// Answers the pages' questions, one at a time and in order.
import { parentPort } from 'node:worker_threads';
import { loadCore } from '../load-core.js';

const { answerPage } = loadCore();

parentPort!.on('message', ({ site, question }) => {
  try {
    parentPort!.postMessage(answerPage(site, question));
  } catch (error) {
    // This fails the one test file that asked, and not all that are waiting.
    parentPort!.postMessage({ error: { code: 'INTERNAL', message: String(error) }, watched: [] });
  }
});
