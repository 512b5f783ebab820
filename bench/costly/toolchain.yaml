parameters:
  os: [linux, macos, windows]
  compiler: [gcc, clang, msvc]
  arch: [x64, arm64]
  build: [debug, release, size]
  linking: [static, shared]
  threads: [1, 4, 64]
  allocator: [system, pool]
  sanitizer: [none, address, thread]
constraints:
  - "compiler == 'msvc' => os == 'windows'"
  - "sanitizer == 'thread' => os != 'windows'"
  - "sanitizer != 'none' => build == 'debug'"
costly: [os, compiler, arch, build, linking]
