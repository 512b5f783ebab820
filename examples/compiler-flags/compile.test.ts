import { describe, expect, it } from 'vitest';
import { compile } from './compile.js';

describe.combinatorial('tsc', './tsc-options.cnf', (row) => {
  const { emitsJs, mapsJs, ...flags } = row as Record<string, boolean>;

  it('accepts the options, and writes just the files that they ask for', () => {
    const { complaints, files } = compile(flags);
    expect(complaints).toEqual([]);
    expect('main.js' in files).toBe(emitsJs);
    expect('main.js.map' in files).toBe(emitsJs && flags.sourceMap);
    expect('main.d.ts' in files).toBe(!flags.noEmit && flags.declaration);
    expect('main.d.ts.map' in files).toBe(!flags.noEmit && flags.declarationMap);
  });

  it('puts in them what the options ask for', () => {
    const { 'main.js': js = '', 'main.d.ts': types = '' } = compile(flags).files;
    expect(js.startsWith('\ufeff')).toBe(emitsJs && flags.emitBOM);
    expect(js.includes('Says hello')).toBe(emitsJs && !flags.removeComments);
    expect(js.includes('Level')).toBe(emitsJs && flags.preserveConstEnums);
    expect(js.includes('sourceMappingURL')).toBe(emitsJs && mapsJs);
    expect(types.includes('secret')).toBe(!flags.noEmit && flags.declaration && !flags.stripInternal);
  });
});
