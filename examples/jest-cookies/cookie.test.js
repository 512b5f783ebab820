const { parse, serialize } = require('./cookie.js');
const cookies = require('./cookie.model.js');

test.combinatorial('a cookie survives its header', cookies, (cookie, { invalidParameter }) => {
  if (invalidParameter) expect(() => serialize(cookie)).toThrow(invalidParameter);
  else expect(parse(serialize(cookie))).toStrictEqual(cookie);
});
