#!/bin/sh
# Prints the licences of all that is compiled into rexls, taken from the modules
# themselves. GOOS and GOARCH choose the platform.
set -eu
cd "$(dirname "$0")/.."
export CGO_ENABLED=1

heading() {
	printf '\n======== %s ========\n\n' "$1"
}

licences() {
	found=$(find "$1/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -name PATENTS \) | sort)
	if [ -z "$found" ]; then
		echo "notices.sh: no licence in $1" >&2
		exit 1
	fi
	echo "$found" | while read -r file; do cat "$file"; done
}

echo "rexls contains the following software."

heading "The Go runtime and standard library $(go env GOVERSION)"
licences "$(go env GOROOT)"

modules=$(go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/rexls)
echo "$modules" | sort -u | while read -r path version folder; do
	heading "$path $version"
	licences "$folder"
done

# The binding's module holds the tree-sitter runtime's sources, but not their
# licence, which is the MIT licence too.
binding=$(go list -m -f '{{.Dir}}' github.com/smacker/go-tree-sitter)
heading "The tree-sitter runtime"
sed 's/^Copyright .*/Copyright (c) 2018-2024 Max Brunsfeld/' "$binding/LICENSE"

heading "ICU's UTF-8 and UTF-16 macros, within the tree-sitter runtime"
sed -n '1,7s/^[/* ]*//p' "$binding/utf8.h" | grep .
echo
# The smacker binding leaves out ICU's licence, which tree-sitter's own binding has for the same
# files. Its parts from the second on are for data that is not in them.
official=$(go mod download -json github.com/tree-sitter/go-tree-sitter@v0.25.0 | sed -n 's/^[[:space:]]*"Dir": "\(.*\)",$/\1/p')
sed '/^2\. /,$d' "$official/src/unicode/LICENSE"
