import ts from 'typescript';

const SOURCE = `
/** Says hello. */
export function greet(): string {
  return 'hello';
}

/** @internal */
export const secret: number = 42;

export const enum Level { Low }
`;

export interface Compilation {
  /** What the compiler has against the options themselves. */
  complaints: string[];
  /** The text of each file that it wrote. */
  files: Record<string, string>;
}

/** Compiles one small module in memory. It loads no standard library, which keeps it to a few milliseconds. */
export function compile(flags: ts.CompilerOptions): Compilation {
  const options = {
    ...flags,
    target: ts.ScriptTarget.ES2022,
    noLib: true,
    types: [],
    tsBuildInfoFile: 'build-info',
  };
  const files: Record<string, string> = {};
  const program = ts.createProgram(['main.ts'], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (name, version) => ts.createSourceFile(name, SOURCE, version),
    writeFile: (name, text, withBom) => (files[name] = withBom ? `\ufeff${text}` : text),
  });
  program.emit(program.getSourceFile('main.ts'));
  const complaints = program
    .getOptionsDiagnostics()
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  return { complaints, files };
}
