// Checks each page of the docs, and runs its code in a project of its own.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { firstMissingLine, readPage } from './support/doc-page.js';
import { followPage, MARKS, toJavaScript } from './support/follow-page.js';
import { CHECKOUT, readersProject, type Project } from './support/project.js';
import { runCommand } from './support/run-command.js';

const PAGES = ['.', 'docs'].flatMap((folder) =>
  readdirSync(join(CHECKOUT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

const PARSERS: Record<string, (text: string) => unknown> = {
  js: toJavaScript,
  ts: toJavaScript,
  json: JSON.parse,
  yaml: load,
};

/** A command that takes a package by its name, with one of ours that no git URL or path follows. */
const FETCHES_OUR_NAME =
  /\b((npm|pnpm|yarn|bun) (install|i|add|pack|dlx|x)|bunx|pnpx)( [^\s`#]+)* @?covermin(\/[\w-]+)?(@(?!git\+|file:)|[\s`]|$)/;

function shellIn(project: Project, script: string) {
  const PATH = [project.path('node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  // The real npx is slow to start, and would download a command that is missing.
  return runCommand('bash', ['-ec', `npx() { "$@"; }\n${script}`], {
    cwd: project.root,
    env: { PATH, XDG_CACHE_HOME: project.path('.cache') },
  });
}

describe.each(PAGES)('%s', (name) => {
  const path = join(CHECKOUT, name);
  const { blocks, links } = readPage(path);

  it('has blocks that parse, with marks that mean something', () => {
    blocks.forEach(({ language, marks, text }, index) => {
      expect(MARKS).toEqual(expect.arrayContaining([...marks.keys()]));
      if (marks.has('output'))
        expect(blocks[index - 1]?.marks.has('run'), `Nothing prints:\n${text}`).toBe(true);
      if (marks.size === 0) expect(() => PARSERS[language]?.(text), text).not.toThrow();
    });
  });

  it('has links that lead somewhere', () => {
    const broken = links.filter((link) => {
      if (/^[a-z]+:/.test(link)) return false;
      const [file, anchor] = decodeURI(link).split('#');
      const target = file === '' ? path : join(dirname(path), file);
      return (
        !existsSync(target) ||
        (anchor && target.endsWith('.md') && !readPage(target).anchors.includes(anchor))
      );
    });
    expect(broken).toEqual([]);
  });

  it.skipIf(name === 'docs/compatibility.md')("uses only the names that the README's install gives", () => {
    expect(readFileSync(path, 'utf8')).not.toContain('@covermin/');
  });

  it('has no step that fetches a name of ours from a registry', () => {
    expect(readFileSync(path, 'utf8')).not.toMatch(FETCHES_OUR_NAME);
  });

  const hasMark = (mark: string) => blocks.some(({ marks }) => marks.has(mark));
  if (!hasMark('run') || hasMark('install')) return;

  it.concurrent('has code that does what it says', async () => {
    const project = readersProject();
    // These stand for the reader's own modules.
    cpSync(join(import.meta.dirname, 'support/fixtures/readers-code'), project.root, { recursive: true });
    expect(await shellIn(project, 'npx covermin init')).toMatchObject({ exitCode: 0 });
    await followPage(blocks, project, (script) => shellIn(project, script));
  });
});

it("gives the docs' code none of the parts' names", async () => {
  const { stdout, stderr } = await readersProject().script([
    '--eval',
    "require('covermin'); console.log('loaded'); require('@covermin/core')",
  ]);
  expect(stderr).toContain("Cannot find module '@covermin/core'\nRequire stack:\n- ");
  expect(stdout).toBe('loaded\n');
});

it('notices a step that fetches a name of ours', () => {
  const fetching = [
    'npm i -D covermin',
    'yarn add @covermin/core@1',
    'pnpm dlx covermin init',
    'bunx covermin',
  ];
  const local = [
    'npm i ./covermin-0.1.0.tgz',
    'yarn add covermin@git+https://example.com/a.git',
    'yarn covermin init',
  ];
  expect([...fetching, ...local].filter((step) => FETCHES_OUR_NAME.test(step))).toEqual(fetching);
});

it('notices output that is missing or out of order', () => {
  expect(firstMissingLine('a  (1)\n…\n… rows', 'start\n a (1)\n9 rows')).toBeUndefined();
  expect(firstMissingLine('b\na', 'a\nb')).toBe('a');
  expect(firstMissingLine('1.5', '125')).toBe('1.5');
});
