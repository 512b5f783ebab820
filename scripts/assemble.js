// Makes the one package, `covermin`, in `dist`. It is the built parts side by side, which reach the core by a path
// where the parts' own tarballs use its name. So nothing in it names a package of ours.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const SCRIPT = /\.c?[jt]s$/;

export function assemble(parts) {
  rmSync('dist', { recursive: true, force: true });
  for (const part of parts) cpSync(`packages/${part}/dist`, `dist/${part}`, { recursive: true });

  for (const file of readdirSync('dist', { recursive: true }).filter((name) => SCRIPT.test(name))) {
    const index = /\.c[jt]s$/.test(file) ? 'index.cjs' : 'index.js';
    const text = readFileSync(`dist/${file}`, 'utf8')
      .replace(/(['"])@covermin\/core\/internal\1/g, '$1../core/internal.cjs$1')
      .replace(/(['"])@covermin\/core\1/g, `$1../core/${index}$1`);
    writeFileSync(`dist/${file}`, text);
  }

  for (const file of ['jest-preset.cjs', 'jest-preset.d.cts']) {
    const text = readFileSync(`packages/jest-preset/${file}`, 'utf8');
    writeFileSync(`dist/jest-preset/${file}`, text.replace('./dist/', './'));
  }
}
