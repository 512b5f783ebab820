import { type LaneOrder, type LaneReport, LocalLanes } from '../engine/search/lane.js';

const lanes = new LocalLanes();

/** The pool's task. */
export default function runLanes(orders: LaneOrder[]): LaneReport[] {
  return lanes.run(orders);
}
