// Our declarations have to compile in a project that has neither Node's types nor the DOM's, so they cannot name these.
type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

/** A `URL`. */
export type WebUrl = Global<'URL'>;
/** An `AbortSignal`. */
export type WebAbortSignal = Global<'AbortSignal'>;
