import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import * as library from '../../src/index.js';
import { OPTION_NAMES } from '../../src/model/options.js';

const { commands } = createProgram(() => {});

// What ships is kept for good: a name may be added to these snapshots, but never changed or taken out.
describe('the public surface', () => {
  it('exports these values', () => {
    expect(Object.keys(library).sort()).toMatchInlineSnapshot(`
      [
        "CoverminError",
        "boundaries",
        "cases",
        "defineConfig",
        "defineModel",
        "fresh",
        "generate",
        "generateSync",
        "invalid",
        "loadModel",
        "optimize",
        "range",
        "verify",
      ]
    `);
  });

  it('exports these types', () => {
    const source = readFileSync(new URL('../../src/index.ts', import.meta.url), 'utf8');
    const types = [...source.matchAll(/^export type \{([^}]*)\}/gm)].flatMap(([, names]) =>
      names.match(/\w+/g)!,
    );
    expect(types.sort()).toMatchInlineSnapshot(`
      [
        "CacheMode",
        "Case",
        "Combination",
        "Config",
        "Constraint",
        "Coverage",
        "Effort",
        "ErrorCode",
        "FileOptions",
        "FileValue",
        "Fresh",
        "GenerateOptions",
        "Group",
        "Invalid",
        "Method",
        "Model",
        "ModelFileEntry",
        "ModelParameters",
        "OptimizeOptions",
        "Options",
        "ParsedConstraint",
        "Progress",
        "Row",
        "Stats",
        "Suite",
        "Values",
      ]
    `);
  });

  it('has these commands and flags', () => {
    const lines = commands.flatMap((command) => [
      `${command.name()} ${command.usage()}`,
      ...command.options.map(({ flags }) => `  ${flags}`),
    ]);
    expect(lines.join('\n')).toMatchInlineSnapshot(`
      "init [options]
        --runner <name>
        --dry-run
      generate [model] [options]
        -t, --strength <n>
        --include <rows.csv>
        -c, --config <file>
        --encoding <name>
        --case-sensitive
        --numerals <kind>
        --source <url|folder>
        -o, --out <file>
        -f, --format <format>
        --shard <i/n>
        --cache <mode>
        --budget <rows>
        -e, --effort <level>
        --time-limit <seconds>
        --seed <text>
        --method <method>
        --initial <array>
        --workers <n>
        --max-memory <MiB>
        --max-rows <n>
      optimize <suite> [options]
        -m, --model <model>
        -t, --strength <n>
        -c, --config <file>
        --encoding <name>
        --case-sensitive
        --numerals <kind>
        -o, --out <file>
        -f, --format <format>
        --shard <i/n>
        -e, --effort <level>
        --time-limit <seconds>
        --seed <text>
        --method <method>
        --workers <n>
        --max-memory <MiB>
        --max-rows <n>
      verify <suite> [options]
        -m, --model <model>
        -t, --strength <n>
        -c, --config <file>
        --encoding <name>
        --case-sensitive
        --numerals <kind>
        -o, --out <file>
        -f, --format <format>
      fetch <shape> [options]
        -t, --strength <n>
        -c, --config <file>
        --source <url|folder>
        -o, --out <file>
        -f, --format <format>
      report <suite|model> [options]
        -m, --model <model>
        -t, --strength <n>
        --include <rows.csv>
        -c, --config <file>
        --encoding <name>
        --case-sensitive
        --numerals <kind>
        --source <url|folder>
        -o, --out <file>
        --cache <mode>
        --budget <rows>
        -e, --effort <level>
        --time-limit <seconds>
        --seed <text>
        --method <method>
        --initial <array>
        --workers <n>
        --max-memory <MiB>
        --max-rows <n>
      prune [folder] [options]
        --delete"
    `);
  });

  it('has a flag for every option', () => {
    const flags = commands
      .find((command) => command.name() === 'generate')!
      .options.map((option) => option.attributeName());
    expect(flags).toEqual(expect.arrayContaining([...OPTION_NAMES]));
  });

  it('documents every flag', () => {
    const page = readFileSync(new URL('../../../../docs/command-line.md', import.meta.url), 'utf8');
    const flags = commands.flatMap((command) => command.options.map(({ long }) => long!));
    expect(flags.filter((flag) => !page.includes(flag))).toEqual([]);
  });
});
