const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** The value of a Set-Cookie header. */
function serialize({ name, value, domain, path, maxAge, sameSite, secure, httpOnly }) {
  if (!TOKEN.test(name)) throw new TypeError(`name is not a token: ${name}`);
  if (maxAge !== undefined && !Number.isInteger(maxAge)) throw new TypeError('maxAge must be whole seconds');

  return [
    `${name}=${encodeURIComponent(value)}`,
    domain && `Domain=${domain}`,
    path && `Path=${path}`,
    maxAge !== undefined && `Max-Age=${maxAge}`,
    sameSite && `SameSite=${sameSite}`,
    secure && 'Secure',
    httpOnly && 'HttpOnly',
  ]
    .filter(Boolean)
    .join('; ');
}

/** The cookie in a Set-Cookie header. */
function parse(header) {
  const [[name, value], ...rest] = header.split('; ').map((part) => part.split('='));
  const attributes = new Map(rest);
  return {
    name,
    value: decodeURIComponent(value),
    domain: attributes.get('Domain'),
    path: attributes.get('Path'),
    maxAge: attributes.has('Max-Age') ? Number(attributes.get('Max-Age')) : undefined,
    sameSite: attributes.get('SameSite'),
    secure: attributes.has('Secure'),
    httpOnly: attributes.has('HttpOnly'),
  };
}

module.exports = { parse, serialize };
