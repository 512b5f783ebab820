/**
 * npm run fuzz -- [--count 1000000] [--seed 1] [--from 0] [--target pict]
 *
 * The inputs run in a worker thread, so that this one can end a hang. Those that fail are saved.
 */
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect, parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { fuzzCase } from './fuzz-case.js';
import { TARGETS } from './targets.js';

/** No input comes near the size limits, so none has a reason to take this long. */
const HANG_SECONDS = 5;
const MOST_FINDS = 5;

interface Slice {
  target: string;
  seed: string;
  end: number;
  /** The index being run, and how many inputs were accepted. */
  progress: Int32Array;
}

async function runSlice({ target, seed, end, progress }: Slice) {
  for (; progress[0] < end; Atomics.add(progress, 0, 1)) {
    try {
      if ((await fuzzCase(target, seed, progress[0]).run()) === 'accepted') progress[1]++;
    } catch (error) {
      return parentPort!.postMessage(inspect(error).slice(0, 2000));
    }
  }
  parentPort!.postMessage(undefined);
}

/** Runs a slice to its end or its first find, which it describes. */
async function firstFind(slice: Slice): Promise<string | undefined> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: slice,
    resourceLimits: { stackSizeMb: 1 },
  });
  let watchdog: NodeJS.Timeout | undefined;
  const find = await new Promise<string | undefined>((resolve) => {
    worker.once('message', resolve).once('error', (error) => resolve(inspect(error)));
    let last = -1;
    watchdog = setInterval(() => {
      const index = Atomics.load(slice.progress, 0);
      if (index === last) resolve(`No answer in ${HANG_SECONDS} s.`);
      last = index;
    }, HANG_SECONDS * 1000);
  });
  clearInterval(watchdog);
  await worker.terminate();
  return find;
}

async function main() {
  const { values } = parseArgs({
    options: {
      count: { type: 'string', default: '1000000' },
      seed: { type: 'string', default: '1' },
      from: { type: 'string', default: '0' },
      target: { type: 'string', multiple: true, default: Object.keys(TARGETS) },
    },
  });
  const [count, from] = [Number(values.count), Number(values.from)];
  if (!(count > 0 && from >= 0) || values.target.some((target) => !Object.hasOwn(TARGETS, target))) {
    throw new Error(
      `--count and --from take numbers, and --target one of: ${Object.keys(TARGETS).join(', ')}`,
    );
  }
  let folder: string | undefined;
  for (const target of values.target) {
    const progress = new Int32Array(new SharedArrayBuffer(8)).fill(from, 0, 1);
    const slice = {
      target,
      seed: values.seed,
      end: from + Math.ceil(count / values.target.length),
      progress,
    };
    const start = performance.now();
    let finds = 0;
    for (let find; finds < MOST_FINDS && (find = await firstFind(slice)); finds++, progress[0]++) {
      const file = join(
        (folder ??= mkdtempSync(join(tmpdir(), 'covermin-fuzz-'))),
        `${target}-${progress[0]}`,
      );
      writeFileSync(file, fuzzCase(target, slice.seed, progress[0]).bytes);
      console.log(
        `${file}: --target ${target} --seed ${slice.seed} --from ${progress[0]} --count 1\n${find}\n`,
      );
      process.exitCode = 1;
    }
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(
      `${target}: ${progress[0] - from} inputs, ${progress[1]} accepted, ${finds} finds, ${seconds} s`,
    );
  }
}

await (isMainThread ? main() : runSlice(workerData));
