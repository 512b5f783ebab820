import { LocalLanes } from '../engine/search/lane.js';
import { runWalk } from '../engine/search/walks.js';
import type { ThreadTask } from './lane-pool.js';

const lanes = new LocalLanes();

/** The pool's task. */
export default function runTask(task: ThreadTask): unknown {
  return 'walk' in task ? runWalk(task.walk) : lanes.run(task.lanes);
}
