import { expect, test, vi } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { fresh, invalid } from '../../src/model/markers.js';
import { uniform } from './helpers.js';

const SHOP = {
  parameters: {
    os: ['linux', 'macos', 'windows'],
    browser: ['chrome', 'safari'],
    node: [20, 22, invalid(0)],
    user: { guest: { role: 'none' }, member: { role: 'admin' } },
    size: { small: 1, large: 100, 404: -1 },
    db: { pg: { isInstalled: true }, lite: { isInstalled: true } },
    coupon: ['percent', 'fixed'],
  },
  constraints: ["browser == 'safari' => os == 'macos'"],
  when: { coupon: "user == 'member'" },
};
const START = 'skip matches no valid row, so it skips nothing. ';
const BROKEN = ['member'];
const isElsewhere = process.pid < 0;

/** The warnings for a suite of these rows, or else of one row of first values. */
function warningsOf(model, skip, suite?: number[][]): string[] {
  const compiled = compileModel({ ...model, skip });
  return compiled.idleSkipWarnings(suite ?? [compiled.table.parameters.map(() => 0)]);
}

test.each([
  [
    ({ size }) => size === 'large',
    "It compares size with 'large', which is a label, but skip is given the value: 100. Test that instead.",
  ],
  [
    ({ user }) => BROKEN.includes(user),
    "'member', which is a label, but skip is given the value: {role: 'admin'}.",
  ],
  [
    ({ size }) => size === 404,
    'It compares size with 404, which is a label, but skip is given the value: -1.',
  ],
  [(row) => row.user === 'guest' && row.size === 'small', /user with 'guest'.* size with 'small'/],
  [
    ({ user, size }) => user.role === 'admin' && size === 'small',
    /nothing\. It compares size with 'small'[^']*$/,
  ],
  [({ db, user }) => !db.isInstalled || user === 'member', /nothing\. It compares user with 'member'/],
  [({ os }) => os === 'windwos', "It compares os with 'windwos', which os never is. Did you mean 'windows'?"],
  [({ node }) => node === '20', 'Did you mean 20?'],
  [({ node }) => node === 18, 'It compares node with 18, which node never is. Its values are 20, 22, 0.'],
  [({ user }) => user === 'membr', "Its values are {role: 'none'}, {role: 'admin'}."],
  [({ coupon }) => coupon === '(none)', 'but coupon is undefined where its `when` is false.'],
  [
    ({ os, browser }) => browser === 'safari' && os === 'linux',
    /rules out: os=linux, browser=safari breaks constraints\[0\]/,
  ],
  [({ user, coupon }) => user.role === 'none' && coupon === 'fixed', 'rules out: user=guest, coupon=fixed'],
  [({ node }) => node >= 30, 'It is false for every value of node.'],
  [({ user }) => user.rol === 'admin', 'It is false for every value of user.'],
  // It throws only for a member without a coupon, which is no valid row.
  [
    ({ user, coupon, size }) => user.role === 'admin' && coupon.length > 0 && size === 'large',
    "size with 'large'",
  ],
])('%s draws a warning', (skip, cause) => {
  const warnings = warningsOf(SHOP, skip);
  expect(warnings).toEqual([expect.stringContaining(START)]);
  expect(warnings[0]).toMatch(cause);
});

test('a misspelt parameter that no row of the suite gets to', () => {
  expect(warningsOf(SHOP, (row) => row.os === 'windows' && row.browsr === 'chrome')).toEqual([
    'For some rows outside this suite, skip reads browsr, which is not a parameter. Did you mean browser?',
  ]);
});

let calls = 0;
test.each([
  undefined,
  () => false,
  () => process.platform === ('plan9' as string),
  ({ os }) => os === 'windows' && isElsewhere,
  ({ os }) => os === 'windows' && process.platform === ('plan9' as string),
  ({ os }, here = isElsewhere) => os === 'windows' && here,
  ({ os }) => `${os}${isElsewhere}` === `linux${true}`,
  ({ db }) => !db.isInstalled,
  ({ size }) => typeof size !== 'number',
  ({ node }) => node > 22 + process.pid,
  // A bundler has filled in the environment.
  new Function(`return ({ os }) => os === 'windows' && "test" === "production"`)(),
  new Function(`return ({ os }) => false && os === 'windows'`)(),
  // Valid rows match these, though the suite's does not.
  ({ os, node }) => os === 'windows' && node === 22,
  ({ node }) => node === 0,
  ({ user, coupon }) => user.role === 'none' && coupon === undefined,
  ({ os, size }) => os === 'macos' || size === 'large',
  // These go wrong on valid rows.
  ({ coupon }) => coupon.length > 20,
  ({ os }) => os === 'windows' && 'yes',
  ({ os }) => os === 'windows' && Promise.reject(new Error('No.')),
  (row) => (calls++ % 2 ? row.os : row.browser) === 'none',
])('%s draws none', (skip) => {
  expect(warningsOf(SHOP, skip)).toEqual([]);
});

test('a fresh() is made once, and only if skip reads it and the suite holds it', () => {
  const [read, unread, forbidden] = [vi.fn(() => ({})), vi.fn(), vi.fn()];
  const model = {
    parameters: { user: { member: fresh(read), root: fresh(forbidden) }, cart: { empty: fresh(unread) } },
    exclude: [{ user: 'root' }],
  };
  expect(warningsOf(model, ({ user }) => user === 'member')).toEqual([
    expect.stringContaining('but skip is given the value: what its fresh() makes.'),
  ]);
  expect([read, unread, forbidden].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 0]);
});

test('in a wide model, the work depends on what skip reads, and has a bound', () => {
  const model = { parameters: { ...uniform(2000, 3), size: { small: 1, large: 100 } } };
  expect(warningsOf(model, (row) => row.p7 === 2 && row.size === 'large')).toHaveLength(1);
  for (const width of [9, 2000]) {
    let runs = 0;
    const skip = (row) => ++runs > 0 && Object.values(row).includes('large');
    expect(warningsOf({ parameters: { ...uniform(width, 3), size: { large: 100 } } }, skip)).toEqual([]);
    expect(runs).toBeLessThanOrEqual(13_000);
  }
});
