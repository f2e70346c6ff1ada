#!/bin/sh
# Installs code-server (VS Code for the browser) and the Node that it needs into the cache, once, and prints the folder.
set -eu

code_server=4.139.1
node=24.21.0
cache=${XDG_CACHE_HOME:-$HOME/.cache}/rexls-ci
home=$cache/code-server-$code_server-node-$node

# unpack PACKAGE FOLDER
unpack() {
	mkdir -p "$2"
	archive=$(cd "$home" && npm pack --silent "$1")
	tar -xzf "$home/$archive" -C "$2" --strip-components=1
	rm "$home/$archive"
}

install() {
	rm -rf "$home"
	mkdir -p "$home"
	unpack "node-linux-$(node -p process.arch)@$node" "$home/node"
	unpack "code-server@$code_server" "$home/code-server"
	for folder in . lib/vscode lib/vscode/extensions; do
		(cd "$home/code-server/$folder" &&
			PATH=$home/node/bin:$PATH npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
	done
	touch "$home/installed"
}

mkdir -p "$cache"
# Runs that share the cache wait for each other, and one that was cut short starts again.
exec 9>"$home.lock"
flock 9
[ -e "$home/installed" ] || install >&2
echo "$home"
