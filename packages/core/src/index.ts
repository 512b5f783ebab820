export { CoverminError, type ErrorCode } from './support/covermin-error.js';
