const { defineModel, invalid } = require('covermin');

module.exports = defineModel({
  strength: 3,
  parameters: {
    name: ['session', '__Secure-id', '__Host-id', invalid('two words')],
    value: { empty: '', plain: 'abc123', reserved: 'a=b; c', unicode: 'café ☕' },
    domain: [undefined, 'example.com'],
    path: [undefined, '/', '/account'],
    maxAge: [undefined, 0, 3600],
    sameSite: [undefined, 'Strict', 'Lax', 'None'],
    secure: [false, true],
    httpOnly: [false, true],
  },
  // Browsers drop a cookie that breaks one of these.
  constraints: [
    ({ sameSite, secure }) => sameSite !== 'None' || secure,
    ({ name, secure }) => !name.startsWith('__') || secure,
    ({ name, domain, path }) => !name.startsWith('__Host-') || (domain === undefined && path === '/'),
  ],
});
