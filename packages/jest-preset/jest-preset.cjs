// What Jest loads for `preset`. It has to be the settings themselves, which a compiled module cannot export.
module.exports = require('./dist/preset.cjs').startPreset();
