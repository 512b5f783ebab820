import type { Type, EventType, State, YAMLException } from 'js-yaml';
import { nativeRequire } from '../../support/node/native-require.js';
import { messageOf } from '../../support/wording.js';
import { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { SpeltNumber } from './numeral-spellings.js';

/** Reads YAML 1.2, in which `no`, `on` and `2024-01-31` are text. */
export function parseYaml(path: string, text: string): unknown {
  const yaml = nativeRequire('js-yaml') as typeof import('js-yaml');
  const { merge, int, float } = (yaml as unknown as { types: Record<string, Type> }).types;
  const file = new SourceFile(path, text);
  let data: unknown;
  try {
    const spelt = (tag: string, { resolve, construct }: Type): Type =>
      new yaml.Type(`tag:yaml.org,2002:${tag}`, {
        kind: 'scalar',
        resolve,
        construct: (spelling: string) => SpeltNumber.of(construct(spelling), spelling),
      });
    const schema = yaml.CORE_SCHEMA.extend({ implicit: [merge, spelt('int', int), spelt('float', float)] });
    data = yaml.load(text, { schema, listener: bareTagReporter(file) });
  } catch (error) {
    const { mark, reason = messageOf(error) } = error as Partial<YAMLException>;
    const advice = /tab|duplicated/.test(reason) ? '' : ' Check the indentation, and quote any expression.';
    const place = new Span('', Math.min(mark?.position ?? 0, text.length));
    file.fail(place, `This is not valid YAML: ${reason}.${advice}`);
  }
  file.throwIfProblems();
  return data ?? undefined;
}

/** To YAML the `!` of `! (a && b)` is a tag that means nothing, so the rule would be read as its opposite. */
function bareTagReporter(file: SourceFile): (event: EventType, state: State) => void {
  const starts: number[] = [];
  let reported = -1;
  return (event, state) => {
    if (event === 'open') return void starts.push(state.position);
    const start = starts.pop();
    if ((state as { tag?: unknown }).tag !== '!') return;
    const offset = file.text.indexOf('!', start);
    if (offset > reported)
      file.report(new Span('!', offset), 'YAML would drop this !. Put the text in quotes.');
    reported = offset;
  };
}
