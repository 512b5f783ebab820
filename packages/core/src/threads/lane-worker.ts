import { Carrier, type Order, type Report } from '../engine/search/lane.js';

const carrier = new Carrier();

/** The pool's task. */
export default function runLanes(orders: Order[]): Report[] {
  return carrier.run(orders);
}
