# shellcheck shell=bash
# Installs what the tests need and the machine lacks. build.sh sources this file.

tools_folder=$(dirname "$(go env GOCACHE)")/freivalds

have() { command -v "$1" >/dev/null; }

can_install() { [[ $(id -u) == 0 ]] && have apt-get; }

# apt_install fails where it cannot install, and the caller finds another way.
apt_install() {
  can_install || return
  if [[ -z ${apt_is_updated:-} ]]; then
    apt-get update -qq && apt_is_updated=yes
  fi
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

skipped=''

# skip notes a check that cannot run here, for list_skipped to name at the end.
skip() { skipped="$skipped  $*"$'\n'; }

list_skipped() {
  if [[ -n $skipped ]]; then
    printf '\n== Skipped\n%s' "$skipped"
  fi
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

# go_tool builds a Go command once, outside the project, and prints its path.
go_tool() {
  local package=$1 version=$2 folder
  folder=$tools_folder/$(basename "$package")-$version
  if [[ ! -x $folder/$(basename "$package") ]]; then
    echo "Building $(basename "$package") $version, which can take a few minutes once." >&2
    GOBIN=$folder go install "$package@$version" >&2 || return
  fi
  echo "$folder/$(basename "$package")"
}

# Without the system's shellcheck, Go builds the same program, compiled to WebAssembly.
run_shellcheck() {
  local program
  if have shellcheck || apt_install shellcheck; then
    shellcheck "$@"
  elif program=$(go_tool github.com/wasilibs/go-shellcheck/cmd/shellcheck v0.11.1); then
    "$program" "$@"
  else
    skip 'shellcheck: it is not installed, and Go could not build it.'
  fi
}

# On macOS python3 may be a stub that only offers to install it, so it is run and not just looked for.
need_python() {
  python3 -c '' 2>/dev/null || apt_install python3 || skip "The lesson's Python listing: python3 is not installed."
}

# need_numpy sets NUMPY_PYTHON to a Python with NumPy and pytest. Debian's NumPy is slow without OpenBLAS, which pip's has built in.
need_numpy() {
  local environment=$tools_folder/python
  if has_numpy "$environment/bin/python"; then
    return
  elif apt_install python3-numpy python3-pytest libopenblas0-pthread && has_numpy /usr/bin/python3; then
    return
  elif python3 -m venv "$environment" && "$environment/bin/pip" install --quiet numpy pytest; then
    has_numpy "$environment/bin/python"
  else
    skip 'The pytest recipe, and the benchmark against NumPy: neither apt nor pip could install it.'
  fi
}

has_numpy() { "$1" -c 'import numpy, pytest' 2>/dev/null && export NUMPY_PYTHON=$1; }

need_chromium() {
  need_node
  have chromium || have chromium-browser || apt_install chromium fonts-dejavu-core || (cd web && npx playwright install chromium)
}

# Firefox and WebKit get a smoke test, where they are or can be installed.
need_other_browsers() {
  have firefox-esr || have firefox || apt_install firefox-esr || skip 'The smoke test in Firefox: it is not on the path.'
  if ! { have WebKitWebDriver && have xvfb-run && have xauth; }; then
    apt_install webkit2gtk-driver xvfb xauth || skip 'The smoke test in WebKit: WebKitGTK or Xvfb is not installed.'
  fi
}

# Go runs each package's tests in its own folder, so the path is made absolute.
find_public_matrices() {
  if [[ -z ${FREIVALDS_MATRICES:-} ]]; then
    skip "Other people's matrix files: FREIVALDS_MATRICES is not set."
  elif [[ -f $FREIVALDS_MATRICES/index.json ]]; then
    FREIVALDS_MATRICES=$(cd "$FREIVALDS_MATRICES" && pwd)
  else
    echo "FREIVALDS_MATRICES is $FREIVALDS_MATRICES, which holds no index.json." >&2
    return 1
  fi
}
