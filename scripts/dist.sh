#!/bin/sh
# Builds an archive and a .vsix for each platform, into dist/.
#
#   scripts/dist.sh [PLATFORM...]
#
# The platforms are linux-amd64, linux-arm64, windows-amd64, darwin-amd64 and
# darwin-arm64. The default is all of them, less macOS if there is no zig.
# VERSION overrides the version, ZIG the path of zig; VSIX=no leaves out the extension.
set -eu
cd "$(dirname "$0")/.."

version=${VERSION:-$(sed -n 's/^  "version": "\(.*\)",$/\1/p' editors/vscode/package.json)}
zig=${ZIG:-$(command -v zig || command -v python-zig || true)}
dist=$PWD/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

die() {
	echo "dist.sh: $*" >&2
	exit 1
}

need() {
	command -v "$1" >/dev/null || die "$1 is missing; install $2"
}

# toolchain sets cc, link and vsix_target for a platform.
toolchain() {
	case $1 in
	linux-amd64)
		cc=x86_64-linux-gnu-gcc vsix_target=linux-x64 link='-extldflags=-static'
		need "$cc" gcc-x86-64-linux-gnu
		;;
	linux-arm64)
		cc=aarch64-linux-gnu-gcc vsix_target=linux-arm64 link='-extldflags=-static'
		need "$cc" gcc-aarch64-linux-gnu
		;;
	windows-amd64)
		cc=x86_64-w64-mingw32-gcc vsix_target=win32-x64 link='-extldflags=-static'
		need "$cc" mingw-w64
		need zip zip
		;;
	darwin-amd64 | darwin-arm64)
		[ -n "$zig" ] || die "zig is missing; install ziglang with pip, or set ZIG"
		case $1 in
		*-amd64) cc="$zig cc -target x86_64-macos.12.0" vsix_target=darwin-x64 ;;
		*-arm64) cc="$zig cc -target aarch64-macos.12.0" vsix_target=darwin-arm64 ;;
		esac
		link="-extldflags '-L$work -F$work'"
		# Go links against two system libraries that zig does not know.
		mkdir -p "$work/CoreFoundation.framework"
		describe_library /System/Library/Frameworks/CoreFoundation.framework/Versions/A/CoreFoundation \
			_CFRelease >"$work/CoreFoundation.framework/CoreFoundation.tbd"
		describe_library /usr/lib/libresolv.9.dylib '_res_9_nclose, _res_9_ninit, _res_9_nsearch' >"$work/libresolv.tbd"
		;;
	*) die "unknown platform $1" ;;
	esac
}

# describe_library tells the linker the path and the symbols of a macOS library.
describe_library() {
	cat <<-TBD
		--- !tapi-tbd
		tbd-version: 4
		targets: [ x86_64-macos, arm64-macos ]
		install-name: '$1'
		exports:
		  - targets: [ x86_64-macos, arm64-macos ]
		    symbols: [ $2 ]
		...
	TBD
}

completions() {
	mkdir "$work/completions"
	go build -o "$work/rexls" ./cmd/rexls
	"$work/rexls" completion bash >"$work/completions/rexls.bash"
	"$work/rexls" completion zsh >"$work/completions/_rexls"
	"$work/rexls" completion fish >"$work/completions/rexls.fish"
	"$work/rexls" completion powershell >"$work/completions/rexls.ps1"
}

package() {
	toolchain "$1"
	os=${1%-*} arch=${1#*-} name=rexls-$version-$1
	folder=$work/$name
	binary=$folder/rexls$(GOOS=$os go env GOEXE)
	mkdir "$folder"
	CGO_ENABLED=1 GOOS=$os GOARCH=$arch CC=$cc go build -trimpath -tags netgo,osusergo \
		-ldflags "-s -w -X main.version=$version $link" -o "$binary" ./cmd/rexls
	GOOS=$os GOARCH=$arch scripts/notices.sh >"$folder/NOTICES"
	cp -R LICENSE README.md docs examples "$work/completions" "$folder"
	find "$folder/docs" -name '*.go' -delete

	if [ "$os" = windows ]; then
		rm -f "$dist/$name.zip"
		(cd "$work" && zip -qr "$dist/$name.zip" "$name")
	else
		tar -C "$work" -czf "$dist/$name.tar.gz" "$name"
	fi
	if [ "${VSIX:-yes}" != no ]; then
		editors/vscode/scripts/vsix.sh --target "$vsix_target" --server "$binary" --server-notices "$folder/NOTICES" \
			--version "$version" --out "$dist/rexls-$version-$vsix_target.vsix"
	fi
}

if [ $# -eq 0 ]; then
	set -- linux-amd64 linux-arm64 windows-amd64
	if [ -n "$zig" ]; then
		set -- "$@" darwin-amd64 darwin-arm64
	else
		echo "dist.sh: leaving out macOS, which needs zig (pip install ziglang)" >&2
	fi
fi
for platform; do toolchain "$platform"; done # a missing compiler stops the run before the first build

mkdir -p "$dist"
completions
for platform; do
	echo "building $platform" >&2
	package "$platform"
done
cd "$dist"
sha256sum rexls-"$version"-* | tee SHA256SUMS
