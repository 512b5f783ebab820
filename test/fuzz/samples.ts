/** Sound inputs that between them use every part of each format. The fuzzer damages them. */

export const PICT = [
  String.raw`# every part of the language
OS: linux (3), macos | darwin, ~plan9
Host OS: <OS>, bsd
Cores @ 3: 1, 2.5, ~-4
Path: C:\, "a b",
$Result: pass, fail

{ OS, Cores, Host OS } @ 2
{ os, cores }

IF [OS] = "macos" AND NOT ([Cores] < 2) THEN [Host OS] IN {"macos", "bsd"} ELSE [OS] <> [Host OS];
# a comment between constraints
[Host OS] NOT LIKE "p*?9" OR IsPositive(Cores);
IF IsNegative() THEN [$Result] = "fail"
  ELSE [$Result] = "pass";
`,
  String.raw`__proto__: constructor, toString, __proto__
constructor, 1, 2, 3
Te]xt: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, b"c, 表示

NOT [__proto__] = "toString" OR [constructor] NOT IN {1, 2};
IF [Te\]xt] LIKE "*a*a*a*a*a*a*a*a*a*b" THEN [Te\]xt] >= "b\"c";
`,
  `A @ 1: a, b\nB @ 3: a, b, c\nC: 1, 2\nD: x\n\n([A] = [B] or [C] > 1) and isnegative([D]) or [d] = "X";\n`,
];

export const ACTS = [
  `[System]
-- a comment
Name: Checkout

[Parameter]
payment (enum) : card, invoice, __proto__
guest (boolean) : TRUE, FALSE
items (int) : -1, 5, 50
constructor : 0, 1, 2

[Relation]
R1 : (payment, guest, items, 3)

[Constraint]
guest = true => payment != "invoice"
!(items / 5 + constructor * -2 % 3 >= 11) || payment == card && guest

[Test Set]
payment, guest, items
card, true, 5
*, FALSE, -1
`,
  `[System]\nLamp\n[Parameter]\nbulb (enum) : [led], 8.10 ; candle\nzip : 007, 7\n[Constraint]\nC1: bulb = 8.10 => zip = "007"\n[Test Set]\nled, *\n`,
];

export const ACTS_XML = [
  `<?xml version="1.0" encoding="UTF-8"?>
<System name="Bike">
  <Parameters>
    <Parameter id="0" name="Frame" type="1"><values><value>road</value><value><![CDATA[a<b]]></value></values>
      <basechoices><basechoice>road</basechoice></basechoices><invalidValues><invalidValue>none</invalidValue></invalidValues></Parameter>
    <Parameter id="1" name="Rack" type="2"><values><value>true</value><value>false</value></values></Parameter>
    <Parameter id="2" name="__proto__" type="0"><values><value>1</value><value>&#50;</value></values></Parameter>
  </Parameters>
  <OutputParameters />
  <Relations>
    <Relation Strength="2" Default="true" />
    <Relation Strength="3" Default="false"><Parameter name="Frame" /><Parameter name="Rack" /><Parameter name="__proto__" /></Relation>
  </Relations>
  <!-- a comment -->
  <Constraints><Constraint text="Frame = &quot;road&quot; =&gt; !Rack &amp;&amp; __proto__ &lt; 2" /></Constraints>
</System>
`,
  `<!DOCTYPE System [<!ENTITY e "x">]><System><Parameters><Parameter name="a"><values><value>1</value><value>01</value></values></Parameter></Parameters></System>`,
];

/** The model, a form feed, and its constraints. */
export const CASA = ['2\n4\n3 2 2 4\n\f3\n2\n- 0 - 3\n3\n+ 1 - 5 + 10\n1\n- 7\n'];

export const DIMACS = [
  'c 5 variables\nc 1 net\nc 2 tls bool\nc 3 dark mode\nc 4$ net\nc p show 1 2 0\nc ind 3 0\np cnf 5 4\n-2 1 0\n3 -4\n5 0 1 1 -5 0\n2 -2 0\n',
  'c from a benchmark\r\np cnf 3  2\r\n 1\t-3 0\r\n2 3 -1 0\r\n%\r\n0\r\n',
];

export const NIST = [
  '6\n0 0 0 0\n0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0\n- - 0 -\n',
  '0 1 10\r\n2 - 0\r\n1 1 1\r\n',
];

export const SUITE_MODEL = {
  parameters: {
    os: ['linux', 'a,"b"\nc', '', '=1+1', '(none)'],
    size: [1.5, -3, 1000, '1000'],
    ['__proto__']: [true, false],
    extra: [null, { deep: [1] }],
  },
  when: { extra: 'size != 1.5' },
};

export const CSV = [
  `os,size,__proto__,extra\nlinux,1.5,true,(none)\n"a,""b""\nc",-3,false,null\n(empty),1000,true,{deep: [1]}\n'=1+1,'1000',true,null\n`,
  `sep=;\r\nNightly suite;;;;\r\n\r\nID;SIZE;OS;Extra;__proto__\r\n1;1,5; Linux ;(none);TRUE\r\n;;;;\r\n2;-3,0;"'(none)";null;FALSE\r\n`,
  `# exported, "today\nos,size,__proto__,extra\n# by hand\nlinux,1.5,true,(none)\n#linux,-3,true,null\n`,
  `os\tsize\t__proto__\textra\nlinux\t\ttrue\t*\n\t-3\tfalse\tnull\n`,
];

export const JSON_SUITES = [
  `[\n  { "os": "linux", "size": 1.5, "__proto__": true },\n  { "os": "", "size": "1000", "__proto__": false, "extra": { "deep": [1] } }\n]\n`,
  `[[{"key":"os","value":"linux"},{"key":"size","value":"-3"},{"key":"__proto__","value":"true"},{"key":"extra","value":"null"}]]`,
  `{"include":[{"os":"a,\\"b\\"\\nc","size":-3,"__proto__":true,"extra":null}]}`,
];

export const EXPRESSION_PARAMETERS = {
  os: ['linux', 'macos', "it's"],
  'File system': ['ext4', 'apfs'],
  cores: [0, 1, 2.5, -4],
  fast: [true, false],
  ['__proto__']: { small: 1, constructor: 2 },
};

export const EXPRESSIONS = [
  `os == 'macos' => [File system] = "apfs" => !fast`,
  `(cores * 2 - -1) / cores % 3 <= 1e1 || fast && os != 'it\\'s'`,
  `__proto__ == constructor || !(os < "m" && cores >= .5) && fast == TRUE`,
];

export const CACHE_MODEL = {
  parameters: { os: ['linux', 'macos'], ['__proto__']: [1, '1'], data: [null, [1]] },
  constraints: [`os == 'macos' => __proto__ == 1`],
};

/** Pieces that mean something in some format, or that programs trip over. */
export const FRAGMENTS = [
  ...String.raw`, : ; | ~ @ $ # " ' "" \ \" ( ) [ ] { } < > = <> != == => && || ! + - * / % ? . -- ^ <OS> (0) (1e9)`.split(
    ' ',
  ),
  ...'IF THEN ELSE AND OR NOT IN LIKE IsNegative( IsPositive() true FALSE null undefined NaN Infinity'.split(
    ' ',
  ),
  ...'0 1 -0 -1 7 007 1.0 1,5 999 1000 20001 1e308 1e999 4294967296 9007199254740993 0x10'.split(' '),
  ...'__proto__ constructor prototype toString hasOwnProperty length (none) (empty) sep=; =1+1 (int) (enum)'.split(
    ' ',
  ),
  ...[
    '[Parameter]',
    '[Constraint]',
    '[Relation]',
    '[Test Set]',
    '"rows"',
    '"format": 2',
    '{"key": 1}',
    '\\ud800',
  ],
  ...'&e; &amp; &#0; &#xD800; &#10; <a> </a> /> <!-- ]]> <value/> <?x?>'.split(' '),
  ...['\n<<<<<<< ours\n', '\n=======\n', '\n>>>>>>> theirs\n', '\n||||||| base\n'],
  ...['\n', '\r', '\r\n', '\t', ' ', '\f', '\0', '\x1a', '\x1b[31m', '\u00a0', '\u2028', '\ufeff', '\u202e'],
  ...['“', 'İ', 'ß', 'e\u0301', '😀', '表', '：'],
];
