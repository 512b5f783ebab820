import { createHash } from 'node:crypto';

/** The first hexadecimal digits of a text's SHA-256. */
export function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/** The 32 bytes of a text's SHA-256. */
export function sha256(text: string): DataView {
  const { buffer, byteOffset, length } = createHash('sha256').update(text).digest();
  return new DataView(buffer, byteOffset, length);
}
