// Jest's map of files, taught that a test depends on its covermin config and model files.
// A `dependencyExtractor` would not do: Jest drops a changed file whose extension is not that of a module.
const { existsSync } = require('node:fs');
const { filesBehind } = require('@covermin/core/internal');

// jest-haste-map loads this file, so it is the very copy that Jest uses, under any package manager.
const HasteMap = module.parent.exports.default;

module.exports = class extends HasteMap {
  #options;

  constructor(options) {
    super(options);
    this.#options = options;
  }

  async build() {
    await this.setupCachePath(this.#options);
    const map = await super.build();
    // In watch mode each change brings a new object of the same class.
    addModelFiles(Object.getPrototypeOf(map.hasteFS));
    return map;
  }
};

const taught = new WeakSet();
const scans = new WeakMap();

function addModelFiles(prototype) {
  if (taught.has(prototype)) return;
  taught.add(prototype);
  const { exists, getAllFiles, getDependencies } = prototype;
  const scanOf = (map) => scans.get(map) ?? scans.set(map, scan(getAllFiles.call(map))).get(map);
  prototype.exists = function (path) {
    return exists.call(this, path) || scanOf(this).allBehind.has(path);
  };
  // On Windows, `--findRelatedTests` looks for its arguments in this list.
  prototype.getAllFiles = function () {
    return [...new Set([...getAllFiles.call(this), ...[...scanOf(this).allBehind].filter(existsSync)])];
  };
  prototype.getDependencies = function (path) {
    return getDependencies.call(this, path)?.concat(scanOf(this).behind.get(path) ?? []) ?? null;
  };
}

function scan(files) {
  const behind = new Map(files.map((file) => [file, filesBehind(file)]));
  return { behind, allBehind: new Set([...behind.values()].flat()) };
}
