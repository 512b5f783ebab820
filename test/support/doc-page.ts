import { readFileSync } from 'node:fs';
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';

/** A fenced block. The words after its language are its marks: `run`, `exit=1`, `file=a.ts`, `output`, `fragment`. */
export interface CodeBlock {
  language: string;
  marks: Map<string, string>;
  text: string;
}

export interface DocPage {
  blocks: CodeBlock[];
  links: string[];
  anchors: string[];
}

export function readPage(path: string): DocPage {
  const page: DocPage = { blocks: [], links: [], anchors: [] };
  const slugger = new GithubSlugger();
  marked.walkTokens(marked.lexer(readFileSync(path, 'utf8')), (token) => {
    if (token.type === 'heading') page.anchors.push(slugger.slug(token.text));
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type !== 'code') return;
    const [language, ...words] = (token.lang ?? '').split(/\s+/);
    const marks = new Map<string, string>(words.map((word: string) => word.split('=')));
    page.blocks.push({ language, marks, text: token.text });
  });
  return page;
}

/** The first expected line that the output lacks. They must come in order; spaces do not count, and `…` is any text. */
export function firstMissingLine(expected: string, output: string): string | undefined {
  const linesOf = (text: string) => text.split('\n').map((line) => line.trim().replace(/\s+/g, ' '));
  const actual = linesOf(output);
  let next = 0;
  return linesOf(expected)
    .filter((line) => line !== '' && line !== '…')
    .find((line) => {
      const pattern = new RegExp(line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '.*'));
      next = actual.findIndex((candidate, index) => index >= next && pattern.test(candidate)) + 1;
      return next === 0;
    });
}
