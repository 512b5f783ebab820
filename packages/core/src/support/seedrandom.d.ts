// seedrandom's index loads all seven of its generators. These are the two in use, which have no types of their own.
declare module 'seedrandom/lib/alea.js' {
  import type seedrandom from 'seedrandom';
  const alea: typeof seedrandom.alea;
  export default alea;
}

declare module 'seedrandom/lib/xor128.js' {
  import type seedrandom from 'seedrandom';
  const xor128: typeof seedrandom.xor128;
  export default xor128;
}
