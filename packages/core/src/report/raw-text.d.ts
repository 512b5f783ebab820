/** A file's text. Vite understands the suffix by itself, and the build through a plugin. */
declare module '*?raw' {
  const text: string;
  export default text;
}
