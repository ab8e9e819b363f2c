# shellcheck shell=bash
# Installs what the tests need and the machine lacks. build.sh sources this file.

golangci_version=v2.15.0
golangci_lint=$(go env GOCACHE)/../freivalds/golangci-lint-$golangci_version/golangci-lint

have() { command -v "$1" >/dev/null; }

can_install() { [[ $(id -u) == 0 ]] && have apt-get; }

apt_install() {
  if ! can_install; then
    echo "Please install these, then run again: $*" >&2
    return 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

need_node() {
  if ! have npm; then
    echo 'The tests need Node 20.19 or later, with npm.' >&2
    return 1
  fi
  if ! cmp -s web/package-lock.json web/node_modules/.installed; then
    (cd web && npm ci && cp package-lock.json node_modules/.installed)
  fi
}

need_linters() {
  need_node
  have shellcheck || apt_install shellcheck
  if [[ ! -x $golangci_lint ]]; then
    echo "Building golangci-lint $golangci_version, which takes a few minutes once."
    mkdir -p "$(dirname "$golangci_lint")"
    GOBIN=$(cd "$(dirname "$golangci_lint")" && pwd) go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$golangci_version"
  fi
}

need_chromium() {
  need_node
  if have chromium || have chromium-browser; then
    return
  elif can_install; then
    apt_install chromium fonts-dejavu-core
  else
    (cd web && npx playwright install chromium)
  fi
}

# Firefox and WebKit get a smoke test. Where they cannot be installed, it is skipped.
need_other_browsers() {
  if can_install && ! { have firefox-esr && have WebKitWebDriver && have xvfb-run && have xauth; }; then
    apt_install firefox-esr webkit2gtk-driver xvfb xauth
  fi
}
