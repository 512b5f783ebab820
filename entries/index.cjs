module.exports = require('@covermin/core');
