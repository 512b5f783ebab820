/**
 * Does what a page of the docs tells its reader to do. Its blocks are taken in order:
 *
 *   ```ts file=a.test.ts   writes that file
 *   ```ts end=a.test.ts    replaces the last paragraph of that file that starts at the margin
 *   ```sh run [exit=1]     runs the commands, and checks the exit code
 *   ```sh install          the same, for a page that needs a real npm. test/compatibility follows those
 *   ```js run              runs as an ES module (ts too)
 *   ```text output         lines that the block before it must print; … matches anything
 *   ```ts fragment         is left alone. Any other JS, TS, JSON or YAML block must parse.
 */
import { transform } from 'sucrase';
import { expect } from 'vitest';
import { type CodeBlock, firstMissingLine } from './doc-page.js';
import type { Project } from './project.js';
import type { CommandResult } from './run-command.js';

export const MARKS = ['file', 'end', 'run', 'install', 'exit', 'output', 'fragment'];

export const toJavaScript = (text: string) =>
  transform(text, { transforms: ['typescript'], disableESTransforms: true }).code;

/** `shell` runs some lines of bash in the project. */
export async function followPage(
  blocks: CodeBlock[],
  project: Project,
  shell: (script: string) => Promise<CommandResult>,
): Promise<void> {
  const runModule = (text: string) => {
    project.write({ 'snippet.mjs': toJavaScript(text) });
    return project.script(['snippet.mjs']);
  };
  for (const [index, { language, marks, text }] of blocks.entries()) {
    const [file, end] = [marks.get('file'), marks.get('end')];
    if (file) project.write({ [file]: `${text}\n` });
    if (end) project.write({ [end]: `${withoutLastParagraph(project.read(end))}\n\n${text}\n` });
    if (!marks.has('run') && !marks.has('install')) continue;

    const { exitCode, output } = await (language === 'sh' ? shell(`exec 2>&1\n${text}`) : runModule(text));
    const transcript = `${text}\n\nprinted:\n\n${output}\n`;
    expect(exitCode, transcript).toBe(Number(marks.get('exit') ?? 0));
    const next = blocks.at(index + 1);
    if (next?.marks.has('output')) expect(firstMissingLine(next.text, output), transcript).toBeUndefined();
  }
}

const withoutLastParagraph = (text: string) =>
  text
    .split(/\n\n(?=\S)/)
    .slice(0, -1)
    .join('\n\n');
