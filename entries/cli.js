#!/usr/bin/env node
import '../node_modules/@covermin/core/dist/cli.js';
