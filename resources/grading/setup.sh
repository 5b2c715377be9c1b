#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image. The compiler is in the zip, so only Node is needed.
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
export PATH="$here/node/bin:$PATH"

if node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' 2>/dev/null; then
    echo "Node $(node --version) is installed."
    exit 0
fi

case "$(uname -m)" in
    x86_64) processor=x64 ;;
    aarch64) processor=arm64 ;;
    *) echo "There is no build of Node 20 for $(uname -m). Choose a base image that has Node." >&2; exit 1 ;;
esac

if ! command -v curl >/dev/null; then
    apt-get update
    apt-get install -y ca-certificates curl
fi

release=https://nodejs.org/dist/latest-v20.x
download="$(mktemp -d)"
trap 'rm -rf "$download"' EXIT
cd "$download"
curl -fsSL "$release/SHASUMS256.txt" | grep "linux-$processor\.tar\.gz$" > checksum
archive="$(awk '{ print $2 }' checksum)"
curl -fsSLO "$release/$archive"
sha256sum --check checksum
mkdir -p "$here/node"
tar -xzf "$archive" -C "$here/node" --strip-components=1
echo "Installed Node $(node --version)."
