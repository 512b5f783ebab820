parameters:
  tls: [true, false]
  http2: [true, false]
  cache: [true, false]
  compression: [true, false]
  cluster: [true, false]
  tracing: [true, false]
  proxy: [true, false]
  auth: [true, false]
  method: [GET, POST, PUT, DELETE]
  body: [none, json, form, stream]
  client: [fetch, curl, grpc]
constraints:
  - 'http2 => tls'
  - "client == 'grpc' => http2"
costly: [tls, http2, cache, compression, cluster, tracing, proxy, auth]
