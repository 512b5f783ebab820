// Jest's map of files, taught that a test depends on its covermin config and model files.
// A `dependencyExtractor` would not do: Jest drops a changed file whose extension is not that of a module.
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
  const { exists, getDependencies } = prototype;
  prototype.exists = function (path) {
    return exists.call(this, path) || [...scanOf(this).values()].some((files) => files.includes(path));
  };
  prototype.getDependencies = function (path) {
    return getDependencies.call(this, path)?.concat(scanOf(this).get(path) ?? []) ?? null;
  };
}

/** From each file that has suites to the files behind it. */
function scanOf(fileSystem) {
  if (!scans.has(fileSystem)) {
    const entries = fileSystem.getAllFiles().map((file) => [file, filesBehind(file)]);
    scans.set(fileSystem, new Map(entries.filter(([, files]) => files.length > 0)));
  }
  return scans.get(fileSystem);
}
