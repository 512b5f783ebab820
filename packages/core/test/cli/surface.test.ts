import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import * as library from '../../src/index.js';
import { OPTION_NAMES } from '../../src/model/options.js';

const { commands } = createProgram(() => {});

// What ships is kept for good: a name may be added to these snapshots, but never changed or taken out.
describe('the public surface', () => {
  it('exports these values', () => {
    expect(Object.keys(library).sort()).toMatchInlineSnapshot();
  });

  it('exports these types', () => {
    const source = readFileSync(new URL('../../src/index.ts', import.meta.url), 'utf8');
    const types = [...source.matchAll(/^export type \{([^}]*)\}/gm)].flatMap(([, names]) => names.match(/\w+/g)!);
    expect(types.sort()).toMatchInlineSnapshot();
  });

  it('has these commands and flags', () => {
    const lines = commands.flatMap((command) => [`${command.name()} ${command.usage()}`, ...command.options.map(({ flags }) => `  ${flags}`)]);
    expect(lines.join('\n')).toMatchInlineSnapshot();
  });

  it('has a flag for every option', () => {
    const flags = commands[0].options.map((option) => option.attributeName());
    expect(flags).toEqual(expect.arrayContaining([...OPTION_NAMES]));
  });

  it('documents every flag', () => {
    const page = readFileSync(new URL('../../../../docs/command-line.md', import.meta.url), 'utf8');
    const flags = commands.flatMap((command) => command.options.map(({ long }) => long!));
    expect(flags.filter((flag) => !page.includes(flag))).toEqual([]);
  });
});
