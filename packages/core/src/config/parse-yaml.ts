import type { YAMLException } from 'js-yaml';
import { SourceFile } from '../formats/text/source-file.js';
import { Span } from '../formats/text/span.js';
import { nativeRequire } from '../support/native-require.js';
import { messageOf } from '../support/wording.js';

/** Reads YAML 1.2, in which `no`, `on` and `2024-01-31` are text. */
export function parseYaml(path: string, text: string): unknown {
  const yaml = nativeRequire('js-yaml') as typeof import('js-yaml');
  const { merge } = (yaml as unknown as { types: Record<string, import('js-yaml').Type> }).types;
  try {
    return yaml.load(text, { schema: yaml.CORE_SCHEMA.extend({ implicit: [merge] }) }) ?? undefined;
  } catch (error) {
    const { mark, reason = messageOf(error) } = error as Partial<YAMLException>;
    const advice = /tab|duplicated/.test(reason) ? '' : ' Check the indentation, and quote any expression.';
    const place = new Span('', Math.min(mark?.position ?? 0, text.length));
    return new SourceFile(path, text).fail(place, `This is not valid YAML: ${reason}.${advice}`);
  }
}
