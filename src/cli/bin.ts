#!/usr/bin/env node
// The entry point of the `yaml-splice` command. A script calls `get` and `query` in loops, and most of their time is
// start-up. So `main.ts` is built a second time for them, as one small file; see tsup.config.ts.
import { createRequire } from 'node:module'

if (process.argv[2] === 'get' || process.argv[2] === 'query') createRequire(import.meta.url)('./read.cjs')
else void import('./main')
