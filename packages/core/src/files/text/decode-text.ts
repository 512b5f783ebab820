import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { CoverminError } from '../../support/covermin-error.js';
import { type FileKind, readBytes } from './read-bytes.js';
import { SourceFile } from './source-file.js';
import { Span } from './span.js';

/** Windows' and Node's names for encodings that the WHATWG standard knows by others. */
const ENCODING_ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['shiftjis', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['latin-1', 'latin1'],
]);

const SAVE_AS_TEXT = 'Save it as text: from a spreadsheet, as "CSV UTF-8".';

/** The first bytes of files that people hand in by mistake, with what to tell them. */
const NOT_TEXT: [hex: string, advice: string][] = [
  ['504b0304', `is a workbook or a zip archive, not text. ${SAVE_AS_TEXT}`],
  ['d0cf11e0', `is an Office document, not text. ${SAVE_AS_TEXT}`],
  ['1f8b', 'is compressed with gzip. Unpack it first.'],
  ['7b5c727466', 'is rich text (RTF). Save it as plain text.'],
  ['fffe0000', 'has the encoding UTF-32. Save it as UTF-8.'],
  ['0000feff', 'has the encoding UTF-32. Save it as UTF-8.'],
];

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/**
 * The text of a file's bytes. UTF-8 and UTF-16 are recognised; `encoding` is for a file that is neither,
 * so that one option serves a model in Shift JIS and the UTF-8 suite that was made from it.
 */
export function decodeText(
  bytes: Uint8Array,
  { file, encoding }: { file: string; encoding?: string },
): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = buffer.toString('hex', 0, 5);
  const advice = NOT_TEXT.find(([hex]) => head.startsWith(hex))?.[1];
  if (advice) throw new CoverminError('INVALID_FILE', `${file} ${advice}`);

  const given = encoding === undefined ? undefined : standardName(encoding);
  const marked = BYTE_ORDER_MARKS.find(([hex]) => head.startsWith(hex))?.[1] ?? unmarkedUtf16(buffer);
  // ISO-2022-JP uses seven bits, so it always passes for UTF-8.
  const seemsUtf8 = given !== 'iso-2022-jp' && isUtf8(buffer);
  const text = decode(
    buffer,
    marked ?? (seemsUtf8 ? 'utf-8' : (given ?? declaredInXml(buffer) ?? 'utf-8')),
    file,
  );

  const zero = text.indexOf('\0');
  if (zero >= 0) {
    const message = `This is a NUL byte, so the file is not text or is damaged. ${SAVE_AS_TEXT}`;
    new SourceFile(file, text).fail(new Span('\0', zero), message);
  }
  // Old Windows tools end a file with Ctrl-Z.
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
}

function standardName(label: string): string {
  try {
    return new TextDecoder(ENCODING_ALIASES.get(label.toLowerCase()) ?? label).encoding;
  } catch {
    throw new CoverminError(
      'INVALID_CONFIG',
      `There is no encoding called "${label}". Try windows-1252, windows-1251, shift_jis, gbk, big5 or euc-kr.`,
    );
  }
}

function declaredInXml(bytes: Buffer): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  try {
    return label && standardName(label);
  } catch {
    return undefined;
  }
}

/** Every format has ASCII punctuation, which UTF-16 pads with zeros, nearly all on one side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const length = Math.min(bytes.length, 4096);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more < Math.max(2, length / 16) || fewer * 4 > more) return undefined;
  return zeros[1] === more ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Buffer, encoding: string, file: string): string {
  if (encoding === 'utf-8' && isUtf8(bytes)) return bytes.toString('utf8');
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and garbles the euro sign and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const garbled = new TextDecoder(encoding).decode(bytes);
    return new SourceFile(file, garbled).fail(
      new Span('\ufffd', Math.max(0, garbled.indexOf('\ufffd'))),
      `These bytes are not ${encoding.toUpperCase()}, so the file has another encoding or is damaged. ` +
        'Save it as UTF-8, or name its encoding, as in --encoding windows-1252 or --encoding shift_jis.',
    );
  }
}

/** The text of a file, however an editor saved it. `kind` chooses the size limit. */
export function readTextFile(
  path: string,
  { encoding, kind = 'model' }: { encoding?: string; kind?: FileKind } = {},
): string {
  return decodeText(readBytes(path, kind), { file: path, encoding });
}
