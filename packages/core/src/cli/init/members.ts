import { readdirSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import type { Node } from '@babel/types';
import picomatch from 'picomatch';
import { ConfigFile } from './config-file.js';
import { Project } from './project.js';
import { ifReadable } from './step.js';

/** One of a runner's `projects`, or the only project. */
export interface Member {
  project: Project;
  /** Its config, if the list names that. Otherwise it is looked for. */
  path?: string;
  /** Its settings, if they stand in the list itself. */
  inline?: Node;
}

/** The projects that the config at `path` lists, or else `project` alone. A listed file has to match `configName`. */
export function membersOf(
  project: Project,
  path: string | undefined,
  configName: RegExp,
  findList: (file: ConfigFile) => { list?: Node; rootDir?: string },
): Member[] {
  const file = path === undefined ? undefined : ifReadable(() => new ConfigFile(path, project.read(path)));
  if (!file) return [{ project }];
  const within = (folder: string): Project => new Project(project.root, folder, project);
  const inline = (node: Node): Member => ({ project: within('.'), path, inline: node });
  const found = ifReadable(() => findList(file));
  // A config that is a function may have projects too. Nothing more can be told of them.
  if (!found && /[{,] ['"]?projects['"]? [:,}]/.test(file.code)) return [{ project: within('.'), path }];
  const { list, rootDir = '.' } = found ?? {};
  if (!list) return [{ project }];

  const items = (list.type === 'ArrayExpression' ? list.elements : []).flatMap((item) =>
    item ? [file.resolve(item)] : [],
  );
  const globOf = (text: string): string =>
    posix.join(text.replace('<rootDir>', `${rootDir}/`), '.').replace(/\/$/, '');
  const ignored = items.flatMap((item) =>
    item.type === 'StringLiteral' && item.value.startsWith('!') ? [globOf(item.value.slice(1))] : [],
  );
  const members = items.flatMap((item): Member[] => {
    if (item.type !== 'StringLiteral') return [inline(item)];
    if (item.value.startsWith('!')) return [];
    return expand(project, globOf(item.value))
      .filter((match) => !match.startsWith('..') && !picomatch.isMatch(match, ignored))
      .flatMap((match) => {
        if (statSync(project.path(match)).isDirectory()) return [{ project: within(match) }];
        return configName.test(match) ? [{ project: within(posix.dirname(match)), path: match }] : [];
      });
  });
  return members.length > 0 ? members : [inline(list)];
}

/** The files and folders that match a glob, outside `node_modules` and hidden folders. */
function expand(project: Project, glob: string): string[] {
  const { base, isGlob } = picomatch.scan(glob);
  if (!project.has(base) || posix.isAbsolute(base)) return [];
  if (!isGlob) return [base];
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const below = (folder: string): string[] =>
    readdirSync(project.path(folder), { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
      .flatMap((entry) => {
        const path = posix.join(folder, entry.name);
        return [path, ...(entry.isDirectory() && path.split('/').length < depth ? below(path) : [])];
      });
  const isMatch = picomatch(glob);
  return below(base)
    .filter((path) => isMatch(path) && project.has(path))
    .sort();
}
