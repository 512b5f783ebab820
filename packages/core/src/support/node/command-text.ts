import { relative, sep } from 'node:path';

/** A path from the working folder, with forward slashes, which every shell and runner accepts. */
export function shownPath(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, '/');
}

/** How to start a program that the project has installed. Under Yarn's Plug'n'Play, `npx` finds none. */
export function installedCommand(command: string): string {
  return process.versions.pnp ? command.replace(/^npx /, 'yarn ') : command;
}

/** Git Bash sets MSYSTEM, and reads commands as other systems do. */
function isWindowsShell(): boolean {
  return process.platform === 'win32' && !process.env.MSYSTEM;
}

/** Text as one argument of a command that the user may paste. */
export function shellWord(text: string): string {
  if (/^[\w./@+-]+$/.test(text)) return text;
  return isWindowsShell() ? `"${text.replaceAll('"', '""')}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A command with variables set for it alone. On Windows the one spelling serves both cmd and PowerShell. */
export function withVariables(
  variables: Record<string, string | number | undefined>,
  command: string,
): string {
  const settings = Object.entries(variables)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${value}`);
  if (settings.length === 0 || !isWindowsShell()) return [...settings, command].join(' ');
  // A space before && would become part of the value.
  return `cmd /c "${settings.map((setting) => `set ${setting}&& `).join('')}${command}"`;
}
