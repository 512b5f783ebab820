import { CoverminError } from '../../support/covermin-error.js';
import { type FileGuard, mayRead, underGuard } from '../../support/node/file-guard.js';
import { SuiteLoader } from '../load-suite.js';
import { checkQuestion } from './check-question.js';
import { modelForPage } from './model-for-page.js';
import type { Answers, PageSite, WatchedReply } from './protocol.js';

/** The collection that each page is at. A page collects one test file at a time. */
const collections = new Map<string, { id: string }>();

/** Node's end of the wire. It takes the step that a page asks for, as far as `guard` allows. */
export function answerPage(site: PageSite, question: unknown, guard: FileGuard): WatchedReply {
  const watched: string[] = [];
  try {
    const watch = (files: string[]): void => void watched.push(...files.filter(mayRead));
    return { answer: underGuard(guard, () => answerOf(site, question, watch)), watched };
  } catch (error) {
    if (!(error instanceof CoverminError)) throw error;
    return { error: { code: error.code, message: error.message }, watched };
  }
}

function answerOf(
  site: PageSite,
  question: unknown,
  watch: (files: string[]) => void,
): Answers[keyof Answers] {
  checkQuestion(question);
  const { suitePath, name, source, collection: id } = question;
  if (collections.get(site.session)?.id !== id) collections.set(site.session, { id });
  const collection = collections.get(site.session)!;
  const loader = new SuiteLoader({ ...site, suitePath, collection, watch }, name, source, site.variables);
  switch (question.step) {
    case 'model':
      return modelForPage(source!, loader);
    case 'settings':
      return loader.settings(question.own);
    case 'rows':
      return loader.rows(question.own, question.compiled);
  }
}
