/** What the text of a function shows. It is a guess, from code that a compiler may have rewritten. */
export interface SkipSource {
  /** The texts and numbers that are written out in it. */
  literals: (string | number)[];
  /** Does it name nothing but its own arguments? If it names more, its answer may depend on the machine. */
  isSelfContained: boolean;
}

const MOST_LITERALS = 20;
const TEXT_OR_COMMENT = /(['"`])((?:\\.|(?!\1)[^\\])*)\1|\/\/.*|\/\*[^]*?\*\//g;
const NUMBER = /(?<![\w$.])-?\d+(?:\.\d+)?(?![\w.])/g;
/** A name that does not follow a dot, as a field does. */
const NAME = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
/** What is left where a bundler has filled in `process.env.NODE_ENV`: `'' === ''`, or a constant as a condition. */
const FILLED_IN = /''\s*[=!]==?\s*''|(?<!(?:=|return)\s*)\b(?:true|false|undefined|void)\b/;
const KEYWORDS = ['if', 'else', 'return', 'true', 'false', 'null', 'undefined', 'void'];

export function readSkipSource(skip: (row: never) => unknown): SkipSource {
  const texts: string[] = [];
  const code = Function.prototype.toString
    .call(skip)
    .replace(TEXT_OR_COMMENT, (whole, mark: string | undefined, text: string) => {
      if (mark === '`' && text.includes('${')) return whole;
      if (text && !text.includes('\\')) texts.push(text);
      return mark ? "''" : ' ';
    });
  const numbers = (code.match(NUMBER) ?? []).map(Number);
  const bodyStart = Math.max(0, code.search(/=>|\)\s*\{/));
  const [head, body] = [code.slice(0, bodyStart), code.slice(bodyStart)];
  // A default value, as in ({ os }, here = process.platform), may come from anywhere.
  const own = new Set([...KEYWORDS, ...(head.includes('=') ? [] : (head.match(NAME) ?? []))]);
  return {
    literals: [...new Set([...texts, ...numbers])].slice(0, MOST_LITERALS),
    isSelfContained: !FILLED_IN.test(body) && (body.match(NAME) ?? []).every((name) => own.has(name)),
  };
}
