// Runs before every test file, so it loads nothing until a file calls `.combinatorial`.
import { attach } from './attach.js';
import { IN_NODE } from './load-core.js';

attach(IN_NODE);
