parameters:
  device: [pixel, galaxy, iphone, ipad]
  system: [oldest, previous, newest]
  language: [en, ar, ja]
  network: [wifi, slow, offline]
  theme: [light, dark]
  orientation: [portrait, landscape]
  login: [password, passkey, faceId]
  push: [allowed, denied]
constraints:
  - "login == 'faceId' => device == 'iphone' || device == 'ipad'"
  - "login == 'passkey' => system != 'oldest'"
costly: [device, system, language, network]
