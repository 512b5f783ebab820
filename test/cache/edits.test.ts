import { beforeAll, describe, expect, it } from 'vitest';
import { createProject, RUNNERS, type Project, type RunResult } from '../support/project.js';
import { runCommand } from '../support/run-command.js';
import { cacheOf, expectRightSuite, MODEL, passedIn, suite, withItems } from './suites.js';

const AWKWARD_NAMES = ['a/b', '../../b', 'Pay', 'pay'];
const SNAPSHOT = '(row) => { expect(row).toMatchSnapshot(); }';
const NARROWER = {
  ...withItems(1, 5, 20),
  constraints: [...MODEL.constraints, "browser != 'chrome' || items != 1"],
};

const awkwardSuites = AWKWARD_NAMES.map((name, index) => suite(name, withItems(index, 20))).join('');
const mendedSuites = (merged) => suite('crlf') + suite('edited') + suite('merged', merged);

// Starting a runner takes a second, so each run plays all the cases, and each test looks at one.
describe.concurrent.each(RUNNERS)('in %s', (runner) => {
  let project: Project;
  let cold: RunResult;
  let later: RunResult;
  const files: Record<string, { path: string; before: string }> = {};

  beforeAll(async () => {
    project = createProject(runner, {
      'a.test.js': mendedSuites(MODEL) + awkwardSuites + suite('snapshots', MODEL, SNAPSHOT),
      'newer.test.js': suite('newer'),
      'twins.test.js': suite('twin'),
    });
    cold = await project.run();
    for (const name of ['crlf', 'edited', 'merged', 'newer', 'twin']) {
      files[name] = { path: cacheOf(project, name), before: '' };
    }
    const change = (name, edit) => {
      files[name].before = edit(project.read(files[name].path));
      project.write({ [files[name].path]: files[name].before });
    };
    change('crlf', (text) => text.replaceAll('\n', '\r\n'));
    change('edited', (text) => text.replace('["safari", "macos"', '["safari", "linux"'));
    change('newer', (text) => text.replace('"format": 1', '"format": 2'));
    change('twin', (text) => text);
    await mergeBranches(project, files.merged.path);

    project.write({
      'a.test.js':
        mendedSuites(withItems(1, 20, 30, 40)) + awkwardSuites + suite('snapshots', NARROWER, SNAPSHOT),
      'twins.test.js': suite('twin', withItems(7)) + suite('twin'),
    });
    later = await project.run();
  });

  it('a file with CRLF from git is used as it is', () => {
    expect(passedIn(later, 'crlf')).toEqual(passedIn(cold, 'crlf'));
    expect(project.read(files.crlf.path)).toBe(files.crlf.before);
    expect(later.output).not.toContain('covermin: crlf');
  });

  it('a hand edit that breaks a constraint is mended, with a warning', () => {
    expect(later.stderr).toMatch(
      /covermin: edited: \S+ is damaged \(1 row that the model forbids.*dropped 1/,
    );
    expectRightSuite(passedIn(later, 'edited'));
    expect(project.read(files.edited.path)).not.toContain('["safari", "linux"');
  });

  it('merge markers are resolved, and the rows of both branches stay', () => {
    expect(later.stderr).toMatch(/covermin: merged: .*merge markers.*dropped 0/);
    expectRightSuite(passedIn(later, 'merged'), withItems(1, 20, 30, 40));
    const ids = Object.keys(JSON.parse(project.read(files.merged.path)).rows);
    expect(ids).toEqual(
      expect.arrayContaining([
        ...passedIn(cold, 'merged').map((title) => title.slice(0, 6)),
        'b0b030',
        'b0b040',
      ]),
    );
  });

  it('names with slashes, or that differ only in case, each have a file of their own', () => {
    AWKWARD_NAMES.forEach((name, index) => expectRightSuite(passedIn(later, name), withItems(index, 20)));
    expect(new Set(AWKWARD_NAMES.map((name) => cacheOf(project, name).toLowerCase())).size).toBe(4);
    expect(later.output).not.toMatch(/covermin: (a\/b|pay|\.\.)/i);
  });

  it('two suites with one name fail their file, and the good cache file is not lost', () => {
    expect(later.exitCode).toBe(1);
    expect(later.output).toMatch(/twin: Two suites in twins.test.js have this same name/);
    expect(passedIn(later, 'twin')).toEqual([]);
    expect(project.read(files.twin.path)).toBe(files.twin.before);
  });

  it('a newer format fails its file, and is left alone', () => {
    expect(later.output).toMatch(/newer: \S+ has format 2/);
    expect(passedIn(later, 'newer')).toEqual([]);
    expect(project.read(files.newer.path)).toBe(files.newer.before);
  });

  it('snapshots in kept rows survive a new value and a new constraint', () => {
    const kept = passedIn(cold, 'snapshots').filter((title) => !/chrome.*items=1$/.test(title));
    const rows = passedIn(later, 'snapshots');
    expect(rows.slice(0, kept.length)).toEqual(kept);
    expect(later.stderr).toMatch(`(new value items=5; changed constraints): kept ${kept.length} rows`);
    expect(later.output).toMatch(new RegExp(`Snapshots:? +(.*, )?${rows.length - kept.length} written`));
  });
});

/** Has git merge two branches that each added a row at the end of the file. */
async function mergeBranches(project: Project, path: string) {
  const base = project.read(path);
  const adding = (items) =>
    base.replace(']\n  }', `],\n    "b0b0${items}": ["chrome", "linux", ${items}]\n  }`);
  project.write({ [path]: adding(30), base, theirs: adding(40) });
  await runCommand('git', ['merge-file', path, 'base', 'theirs'], { cwd: project.root });
  expect(project.read(path)).toContain('<<<<<<<');
}
