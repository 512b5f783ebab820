/**
 * Runs the code in the docs. Each page gets one empty project, and its blocks are taken in order:
 *
 *   ```ts file=a.test.ts   writes that file
 *   ```sh run [exit=1]     runs the commands, and checks the exit code
 *   ```js run              runs as an ES module (ts too)
 *   ```text output         lines that the block before it must print; … matches anything
 *   ```ts fragment         is left alone. Any other JS, TS, JSON or YAML block must parse.
 */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { transform } from 'sucrase';
import { describe, expect, it } from 'vitest';
import { firstMissingLine, readPage, type CodeBlock } from './support/doc-page.js';
import { CHECKOUT, emptyProject, type Project } from './support/project.js';
import { runCommand } from './support/run-command.js';

const PAGES = ['.', 'docs'].flatMap((folder) =>
  readdirSync(join(CHECKOUT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);
const MARKS = ['file', 'run', 'exit', 'output', 'fragment'];

const toJavaScript = (text: string) =>
  transform(text, { transforms: ['typescript'], disableESTransforms: true }).code;
const PARSERS: Record<string, (text: string) => unknown> = {
  js: toJavaScript,
  ts: toJavaScript,
  json: JSON.parse,
  yaml: load,
};

/** A project that has the three packages, and `covermin` as a git URL installs it. */
function readersProject(): Project {
  const project = emptyProject();
  const { files } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  for (const file of ['package.json', ...files]) {
    cpSync(join(CHECKOUT, file), project.path(`node_modules/covermin/${file}`), { recursive: true });
  }
  return project;
}

function runBlock({ language, text }: CodeBlock, project: Project) {
  if (language !== 'sh') {
    project.write({ 'snippet.mjs': toJavaScript(text) });
    return project.script(['snippet.mjs']);
  }
  // The real npx is slow to start, and would download a command that is missing.
  const script = `exec 2>&1; npx() { "$@"; }\n${text}`;
  const PATH = [project.path('node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  return runCommand('bash', ['-ec', script], {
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

  if (!blocks.some(({ marks }) => marks.has('run'))) return;

  it.concurrent('has code that does what it says', async () => {
    const project = readersProject();
    for (const [index, block] of blocks.entries()) {
      const { marks, text } = block;
      if (marks.has('file')) project.write({ [marks.get('file')!]: `${text}\n` });
      if (!marks.has('run')) continue;
      const { exitCode, output } = await runBlock(block, project);
      const transcript = `${text}\n\nprinted:\n\n${output}\n`;
      expect(exitCode, transcript).toBe(Number(marks.get('exit') ?? 0));
      const next = blocks.at(index + 1);
      if (next?.marks.has('output')) expect(firstMissingLine(next.text, output), transcript).toBeUndefined();
    }
  });
});

it('notices output that is missing or out of order', () => {
  expect(firstMissingLine('a  (1)\n…\n… rows', 'start\n a (1)\n9 rows')).toBeUndefined();
  expect(firstMissingLine('b\na', 'a\nb')).toBe('a');
  expect(firstMissingLine('1.5', '125')).toBe('1.5');
});
