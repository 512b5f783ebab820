import type { Model } from '../../model/model.js';
import type { SourceFile } from '../text/source-file.js';

/** How to read a text file. */
export interface FileOptions {
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `'shift_jis'`. */
  encoding?: string;
  /** Tell `a` from `A` in the names and comparisons of a PICT model. */
  caseSensitive?: boolean;
  /** Give a test the `'text'` of a numeral such as `3.10` or `007`, or its `'number'`. Constraints see the number either way. */
  numerals?: 'text' | 'number';
}

export interface ModelFile {
  /** Not checked yet. */
  model: Model;
  /** Every file that was read for it. */
  files: string[];
  warnings: string[];
}

/** One kind of model file. */
export interface ModelFormat {
  name: string;
  /** By its path or its text. It is asked only if no format before it in the table has said yes. */
  recognises(source: SourceFile): boolean;
  /** Throws a located error for a file that it cannot read. */
  read(source: SourceFile, options: FileOptions): ModelFile;
}

/** For a reader that needs no other file, and leaves its warnings on the source. */
export function fromOneFile(parse: (source: SourceFile, options: FileOptions) => Model): ModelFormat['read'] {
  return (source, options) => ({
    model: parse(source, options),
    files: [source.path],
    warnings: source.warnings,
  });
}
