#!/bin/sh
# Builds a .vsix with the server inside. Try --help.
set -eu

extension=$(cd "$(dirname "$0")/.." && pwd)
if [ ! "$extension/node_modules/.package-lock.json" -nt "$extension/package-lock.json" ]; then
	(cd "$extension" && npm ci >&2)
fi
exec "$extension/node_modules/.bin/tsx" "$extension/scripts/package.ts" "$@"
