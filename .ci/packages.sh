# Sourced by the scripts that need Debian packages.

desktop_build_packages=(gcc libc6-dev xorg-dev libgl1-mesa-dev)

# missing_packages NAME... prints those that are not installed.
missing_packages() {
  for package in "$@"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || printf '%s ' "$package"
  done
}

# install_if_root NAME... installs what is missing, where that needs no password.
install_if_root() {
  local missing
  missing=$(missing_packages "$@")
  if [ -n "$missing" ] && [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
    echo "Installing $missing"
    apt-get update -qq
    # shellcheck disable=SC2086
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
  fi
}

# install_npm_tools installs the versions in .ci/package-lock.json.
install_npm_tools() {
  [ .ci/node_modules/.package-lock.json -nt .ci/package-lock.json ] || npm ci --prefix .ci --no-audit --no-fund --loglevel=error
}
