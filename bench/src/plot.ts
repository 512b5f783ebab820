import { writeFileSync } from 'node:fs';
import { parse, View } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';

export async function writePlot(path: string, spec: TopLevelSpec): Promise<void> {
  const { spec: full } = compile({ ...spec, background: 'white', config: { font: 'sans-serif' } });
  writeFileSync(path, await new View(parse(full), { renderer: 'none' }).toSVG());
}
