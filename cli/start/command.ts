#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { requireChunk } from './precompiled.ts';

requireChunk(fileURLToPath(new URL('chunks/cli-command.cjs', import.meta.url)));
