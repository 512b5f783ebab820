/** Stands for a number that JSON cannot hold as it is written, such as YAML's `.inf`, or `3.10`. */
const NUMBER = 'covermin:number';

/** A number as a parser found it. It survives a trip through JSON, and as a key it is the number's usual text. */
export class SpeltNumber {
  private constructor(
    private readonly value: number,
    private readonly spelling: string,
  ) {}

  /** The plain number, if that says it all. */
  static of(value: number, spelling: string): number | SpeltNumber {
    return Number.isFinite(value) && String(value) === spelling ? value : new SpeltNumber(value, spelling);
  }

  // Without a tag of its own, js-yaml would turn it into the key "[object Object]".
  get [Symbol.toStringTag](): string {
    return 'SpeltNumber';
  }

  toString(): string {
    return String(this.value);
  }

  toJSON(): object {
    return { [NUMBER]: Object.is(this.value, -0) ? '-0' : String(this.value), spelling: this.spelling };
  }
}

const spellings = new WeakMap<object, Map<string, string>>();

/** Parses JSON that may hold `SpeltNumber`s. They become plain numbers, whose spellings `spellingOf` knows. */
export function parseWithSpellings(json: string): unknown {
  function revive(this: object, key: string, value: unknown): unknown {
    if (!(NUMBER in Object(value))) return value;
    const { [NUMBER]: number, spelling } = value as Record<string, string>;
    spellings.set(this, (spellings.get(this) ?? new Map<string, string>()).set(key, spelling));
    return Number(number);
  }
  return JSON.parse(json, json.includes(NUMBER) ? revive : undefined);
}

/** How the file wrote the number at `holder[key]`, if JavaScript would write it otherwise. */
export function spellingOf(holder: object, key: string | number): string | undefined {
  return spellings.get(holder)?.get(String(key));
}
