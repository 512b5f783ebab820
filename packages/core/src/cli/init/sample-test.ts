import { posix } from 'node:path';
import picomatch from 'picomatch';
import { restyle } from './code-style.js';
import { importLine } from './edits.js';
import type { Project } from './project.js';
import { advise, type Step } from './step.js';
import type { TestLayout } from './test-layout.js';

const NAME = 'covermin-sample';
const USUAL_FOLDERS = ['test', 'tests', '__tests__', 'spec', 'src'];

const MODEL = `{
  parameters: {
    locale: ['en-US', 'de-DE', 'fr-FR'],
    currency: ['USD', 'EUR', 'JPY'],
    amount: [0, 7, 42],
  },
}`;

const SUITE = `// Nine rows, instead of 27, hold every pair of values. The first run saves
// them in __combinatorial__, beside this file. Commit that folder.
describe.combinatorial('prices', model, ({ locale, currency, amount }) => {
  it('shows the amount', () => {
    const text = amount.toLocaleString(locale, { style: 'currency', currency });
    expect(text).toContain(String(amount));
  });
});
`;

/** Writes one test where the runner will find it, unless a file of its name is there. */
export function addSample(project: Project, layouts: TestLayout[]): Step {
  const existing = project.find(layouts.flatMap((tests) => possiblePaths(project, tests)));
  if (existing) return { kind: 'kept', path: existing, reason: 'exists, and is left as it is' };
  for (const tests of layouts.filter(({ isGuess }) => !isGuess)) {
    const paths = possiblePaths(project, tests).filter((each) => tests.isTest(each));
    if (paths.length === 0) continue;
    const path =
      paths.find((each) => posix.extname(each) === posix.extname(paths[0]) && !tests.isBuilt?.(each)) ??
      paths[0];
    return {
      kind: 'change',
      path,
      after: restyle(sampleCode(tests, posix.extname(path).slice(1)), tests.style),
    };
  }
  const [tests] = layouts;
  return {
    kind: 'manual',
    path: 'The sample test',
    reason: layouts.every(({ isGuess }) => isGuess)
      ? "none of the runner's projects spells out where its tests are"
      : "no usual name fits the runner's patterns for test files",
    advice: advise('Save it beside your other tests.', sampleCode(tests, tests.extensions[0])),
  };
}

/** Best first: the project's language, a folder that is there, and a usual name. */
function possiblePaths(project: Project, { roots, globs, extensions }: TestLayout): string[] {
  const usual = (root: string): string[] => USUAL_FOLDERS.map((folder) => posix.join(root, folder));
  const bases = globs.map((glob) => picomatch.scan(glob).base);
  const searched = [...roots, ...bases];
  const folders = [
    ...roots.flatMap(usual).filter((folder) => project.has(folder)),
    ...searched,
    ...searched.flatMap(usual),
  ].filter((folder) => roots.some((root) => !posix.relative(root, folder).startsWith('..')));
  // `**/*.unit.ts` suggests `.unit`.
  const suffixes = [
    '.test',
    '.spec',
    ...globs.map((glob) => /\*([-_.][-\w.]+)\.[^.]+$/.exec(glob)?.[1] ?? ''),
  ];
  return extensions
    .flatMap((extension) =>
      folders.flatMap((folder) =>
        suffixes.map((suffix) => posix.join(folder, `${NAME}${suffix}.${extension}`)),
      ),
    )
    .filter((path) => !path.startsWith('..') && !posix.isAbsolute(path));
}

function sampleCode(tests: TestLayout, extension: string): string {
  const { adapter, globals, isCommonJs = false } = tests.importsFor(extension);
  const imports = [adapter, globals]
    .filter((source) => source !== undefined)
    .sort()
    .map((source) =>
      importLine(source === adapter ? ['defineModel'] : ['describe', 'expect', 'it'], source, isCommonJs),
    );
  const model = `const model = ${adapter ? `defineModel(${MODEL})` : MODEL};`;
  const hint = adapter && extension.includes('ts') && !tests.hasTypesFile ? typesHint(adapter) : '';
  return [imports.join('\n'), hint + model, SUITE].filter(Boolean).join('\n\n');
}

/** The sample may be the only file that imports the adapter, and it is there to be deleted. */
function typesHint(adapter: string): string {
  return `// The import from ${adapter} also gives .combinatorial its types,
// in every file. So keep one such import when you delete this sample.
`;
}
