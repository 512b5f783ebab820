// Answers the pages' questions, one at a time and in order.
import { parentPort } from 'node:worker_threads';
import { loadCore } from '../load-core.js';

const { answerPage } = loadCore();

parentPort!.on('message', ({ site, question }) => parentPort!.postMessage(answerPage(site, question)));
