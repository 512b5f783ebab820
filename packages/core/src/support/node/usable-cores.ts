import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** The cores that this process can keep busy. Node 20 counts the host's, whatever a container's CPU quota says. */
export function usableCores(cgroupFolder: string = '/sys/fs/cgroup'): number {
  const read = (name: string): string => {
    try {
      return readFileSync(`${cgroupFolder}/${name}`, 'utf8').trim();
    } catch {
      return '';
    }
  };
  // Version 2 of cgroups has one file, and version 1 has two. No limit reads as `max` or as -1.
  const limit = read('cpu.max') || `${read('cpu/cpu.cfs_quota_us')} ${read('cpu/cpu.cfs_period_us')}`;
  const [quota, period] = limit.split(' ').map(Number);
  return Math.min(availableParallelism(), quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity);
}
