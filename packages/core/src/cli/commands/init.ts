import { installedCommand } from '../../support/node/command-text.js';
import { plural } from '../../support/wording.js';
import type { Flags } from '../flags.js';
import { setUpEslint } from '../init/eslint-config.js';
import { inProjectStyle } from '../init/formatters.js';
import { ignoreInBiome, ignoreInPrettier } from '../init/ignore-cache.js';
import { setUpJest } from '../init/jest-config.js';
import { Project } from '../init/project.js';
import { detectRunner } from '../init/runner.js';
import { addSample } from '../init/sample-test.js';
import { showStep } from '../init/show-step.js';
import { oneForEachFile, type Step } from '../init/step.js';
import { setUpVitest } from '../init/vitest-config.js';
import { EXIT, type ExitCode, note } from '../messages.js';
import { checkOutput, writeOutput } from '../output.js';

/** `covermin init` */
export async function run(_argument: unknown, { runner: chosen, dryRun = false }: Flags): Promise<ExitCode> {
  const project = new Project(process.cwd());
  const runner = chosen ?? detectRunner(project);
  const setUps = runner === 'vitest' ? setUpVitest(project) : setUpJest(project);
  const unfinished = setUps.filter(({ step }) => step.kind === 'manual');
  const readyFirst = [...setUps.filter((each) => !unfinished.includes(each)), ...unfinished];
  const sample = addSample(
    project,
    readyFirst.map(({ tests }) => tests),
  );
  const steps = [
    ...oneForEachFile(setUps.flatMap(({ step, types = [] }) => [step, ...types])),
    ...ignoreInPrettier(project),
    ...ignoreInBiome(project),
    ...(await setUpEslint(project, runner)),
    sample,
  ];

  const changes = steps.filter((each) => each.kind === 'change');
  for (const change of changes) change.after = await inProjectStyle(project, change);
  if (!dryRun) {
    for (const { path } of changes) checkOutput(path, []);
    for (const { path, after } of changes) await writeOutput(after, path);
  }

  await writeOutput(steps.map((each) => `${showStep(each, dryRun)}\n\n`).join(''));
  note(summary(steps, dryRun));
  if (!dryRun && sample.kind === 'change') {
    const left = new Set(unfinished.map(({ step }) => step.path));
    const when =
      left.size > 0 ? `Once ${left.size > 1 ? 'the configs are' : `${[...left][0]} is`} edited, run` : 'Run';
    const command = installedCommand(`npx ${runner === 'vitest' ? 'vitest run' : 'jest'} covermin-sample`);
    note(`${when} the sample with: ${command}`);
  }
  return EXIT.done;
}

function summary(steps: Step[], dryRun: boolean): string {
  const count = (kind: Step['kind']): number => steps.filter((step) => step.kind === kind).length;
  const [changed, left] = [count('change'), count('manual')];
  if (changed + left === 0) return 'The project is already set up.';
  const written = `${dryRun ? 'Would write' : 'Wrote'} ${plural(changed, 'file')}`;
  return left > 0 ? `${written}, and left ${plural(left, 'edit')} for you to make.` : `${written}.`;
}
