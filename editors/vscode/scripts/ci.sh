#!/bin/sh
# Runs every check of the extension. It needs Go, a C compiler, Node, and Chromium on PATH or in $CHROMIUM.
set -eu

cd "$(dirname "$0")/.."
npm ci
npm run lint
npm test
npm run test:view
npm run test:e2e
