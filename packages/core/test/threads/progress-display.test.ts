import { describe, expect, it } from 'vitest';
import { ProgressDisplay } from '../../src/threads/progress-display.js';

function displayOn(isTerminal: boolean, columns = 100) {
  let now = 0;
  const written: string[] = [];
  const display = new ProgressDisplay('checkout', {
    isTerminal,
    columns,
    now: () => now,
    write: (text) => written.push(text),
  });
  const at = (time: number, fraction: number, phase: 'initial' | 'optimize' = 'optimize') => {
    now = time;
    display.update({ phase, fraction, rows: phase === 'optimize' ? 1200 : undefined });
  };
  return { display, written, at };
}

describe('the progress display', () => {
  it('is silent for work of under a second', () => {
    const { display, written, at } = displayOn(true);
    at(0, 0);
    at(999, 0.9);
    display.close();
    expect(written).toEqual([]);
  });

  it('redraws a bar with an estimate on a terminal, and clears it', () => {
    const { display, written, at } = displayOn(true);
    at(0, 0);
    at(2000, 0.25);
    display.close();
    expect(written).toEqual([
      '\r\x1b[Kcheckout: shrinking [#####---------------] 25%, 1,200 rows, about 6 s left',
      '\r\x1b[K',
    ]);
  });

  it('says at once, and only once, that the time limit will be missed', () => {
    const { display, written } = displayOn(true);
    for (const overrun of [150, 170]) display.update({ phase: 'initial', fraction: 0, overrun });
    expect(written).toEqual([
      'checkout: No complete suite can be ready within the time limit. The first will take about 3 min longer.\n',
    ]);
  });

  it('estimates from the current phase alone', () => {
    const { written, at } = displayOn(true);
    at(0, 0, 'initial');
    at(500_000, 0);
    at(560_000, 0.1);
    expect(written.at(-1)).toContain('about 9 min left');
  });

  it('gives no estimate before a step has got under way', () => {
    const { written, at } = displayOn(true);
    at(0, 0, 'initial');
    at(2000, 1e-7, 'initial');
    expect(written).toEqual(['\r\x1b[Kcheckout: drafting rows [--------------------] 0%']);
  });

  it('fits a narrow terminal', () => {
    const { written, at } = displayOn(true, 30);
    at(2000, 0.5);
    expect(written[0].replace('\r\x1b[K', '')).toHaveLength(29);
  });

  it('gives a log a plain line every ten seconds', () => {
    const { display, written, at } = displayOn(false);
    for (let second = 0; second <= 25; second++) at(second * 1000, second / 25);
    display.close();
    expect(written).toHaveLength(3);
    expect(written.join('')).toMatch(/^(checkout: still shrinking, 1,200 rows, about \d+ s left\n)+$/);
  });
});
