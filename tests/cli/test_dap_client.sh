# Drives `cp1610 dap` with the client that VS Code's own adapters are tested with.
source "$(dirname "$0")/harness.sh"

client=@vscode/debugadapter-testsupport
version=1.68.0
home=$BUILD/dap-client-$version

skip() {
    echo "Skipped: $*"
    exit 77
}

command -v node >/dev/null || skip "there is no node; 'scripts/need test' installs it"
if [ ! -e "$home/installed" ]; then
    command -v npm >/dev/null || skip "there is no npm; 'scripts/need test' installs it"
    mkdir -p "$home"
    npm install --prefix "$home" --no-save --no-package-lock --no-audit --no-fund --ignore-scripts \
        --fetch-retries 1 --fetch-timeout 30000 --loglevel error "$client@$version" ||
        skip "npm could not install $client@$version"
    touch "$home/installed"
fi

export CP1610 ROOT NODE_PATH=$home/node_modules
node "$ROOT/tests/cli/dap/client.js"
