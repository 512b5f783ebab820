// Runs before every test file, so it loads nothing until a file calls `.combinatorial`.
import { attach } from './attach.js';

attach();
