/** What kind of problem a {@link CoverminError} reports. */
export type ErrorCode =
  | 'INVALID_MODEL'
  | 'UNSATISFIABLE'
  | 'INVALID_FILE'
  | 'INVALID_CONFIG'
  | 'STALE_CACHE'
  | 'LIMIT'
  | 'FETCH'
  | 'INTERNAL';

/** Registered globally, so that the ESM and CJS builds know each other's errors. */
const BRAND = Symbol.for('covermin.error');

/**
 * Every error that covermin raises on purpose. Its message names the cause, the place and a way out.
 *
 * @example
 * if (error instanceof CoverminError && error.code === 'UNSATISFIABLE') console.log(error.message);
 */
export class CoverminError extends Error {
  override readonly name = 'CoverminError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
